export default function ContextCard(): null {
  return null;
}

export default function Attachments(): null {
  return null;
}

import { render } from 'preact';
import { App } from '@/components/settings/app';

render(<App />, document.body);

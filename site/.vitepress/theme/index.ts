import type { Theme } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import { DemoCards } from './demo-cards.js';
import './manual.css';
import './home.css';

export default {
  extends: DefaultTheme,
  enhanceApp({ app }): void {
    app.component('DemoCards', DemoCards);
  },
} satisfies Theme;

import { withBase } from 'vitepress';
import { h, type FunctionalComponent, type VNode } from 'vue';
import './demo-cards.css';

interface Demo {
  title: string;
  text: string;
  link: string;
  picture: string;
}

const DEMOS: Demo[] = [
  {
    title: 'Drag a target',
    text: 'The motion is planned again as you drag, from whatever speed it has.',
    link: '/play/',
    picture: '/demos/target.svg',
  },
  {
    title: 'Draw a path',
    text: 'The motion follows your stroke as you draw. Slow it down, or pause it on the path.',
    link: '/play/#v=1&demo=path',
    picture: '/demos/path.svg',
  },
  {
    title: 'Move a robot arm',
    text: 'Move a Franka arm, or open your own URDF, and see what a payload costs.',
    link: '/play/#v=1&demo=arm',
    picture: '/demos/arm.svg',
  },
];

function card({ title, text, link, picture }: Demo): VNode {
  // The target keeps the router of VitePress from looking for a page of its own.
  return h('a', { class: 'demo-card', href: withBase(link), target: '_self' }, [
    h('img', { src: withBase(picture), alt: '', width: 320, height: 150 }),
    h('span', [h('strong', `${title} →`), text]),
  ]);
}

/** Links to the playground's three demos. */
export const DemoCards: FunctionalComponent = () => h('div', { class: 'demo-cards' }, DEMOS.map(card));

import { slug } from 'github-slugger';
import { defineConfig, type MarkdownRenderer, type Plugin } from 'vitepress';
import { DIST, GENERATED } from '../src/folders.js';
import { repositoryAddress } from '../src/repository.js';
import { searchOptions } from '../src/search.js';
import { apiSidebar, manualSidebar } from '../src/sidebars.js';

const base = process.env.TYPEV_SITE_BASE ?? '/';
const repository = repositoryAddress();

/** A web server answers `play/` with its index.html. The dev server would answer with a page of the manual. */
const playgroundIndex: Plugin = {
  name: 'playground-index',
  configureServer(server) {
    server.middlewares.use((request, _response, next) => {
      request.url = request.url?.replace(/^\/play\/(?=$|\?)/, '/play/index.html');
      next();
    });
  },
};

function adaptMarkdown({ renderer: { rules } }: MarkdownRenderer): void {
  const { code_inline: code, image } = rules;
  if (!code || !image) throw new Error('markdown-it lacks a rule that the site builds on.');
  // Vue would evaluate double braces in inline code.
  rules.code_inline = (...args) => code(...args).replace('<code', '<code v-pre');
  // A plot is too small to read on a phone, so a tap opens it alone.
  rules.image = (...args) => {
    const [tokens, index] = args;
    const source = tokens[index].attrGet('src') ?? '';
    if (!source.startsWith('/') || tokens[index - 1]?.type === 'link_open') return image(...args);
    return `<a class="figure" href="${base}${source.slice(1)}" target="_self">${image(...args)}</a>`;
  };
}

export default defineConfig({
  title: 'TypeV',
  description: 'Jerk-limited motion for robots and machines, in pure TypeScript',
  base,
  srcDir: GENERATED,
  outDir: DIST,
  // The sidebars are then loaded once, instead of with every page.
  metaChunk: true,
  head: [['link', { rel: 'icon', type: 'image/svg+xml', href: `${base}logo.svg` }]],
  markdown: {
    // The pages are written for a git host: its anchors, and no attributes in braces.
    anchor: { slugify: (heading: string) => slug(heading) },
    attrs: { disable: true },
    config: adaptMarkdown,
    // In the default dark theme, comments are too faint to read.
    theme: { light: 'github-light', dark: 'github-dark-default' },
  },
  transformPageData({ relativePath, frontmatter }) {
    if (relativePath.startsWith('api/')) frontmatter.pageClass = 'api';
  },
  vite: { plugins: [playgroundIndex], build: { chunkSizeWarningLimit: 2000 } },
  themeConfig: {
    logo: { src: '/logo.svg', alt: '' },
    nav: [
      { text: 'Tutorial', link: '/tutorial' },
      { text: 'Manual', link: '/contents' },
      { text: 'API', link: '/api/', activeMatch: '^/api/' },
      { text: 'Examples', link: '/examples/', activeMatch: '^/examples/' },
      // A target makes the browser load the page, which is not one of VitePress.
      { text: 'Playground', link: '/play/', target: '_self', noIcon: true },
      ...(repository ? [{ text: 'Source', link: repository }] : []),
    ],
    sidebar: { '/api/': apiSidebar(), '/': manualSidebar() },
    outline: { level: [2, 3] },
    search: { provider: 'local', options: searchOptions(base) },
    footer: {
      message:
        'TypeV implements Berscheid and Kröger, <a href="https://arxiv.org/abs/2105.04830">Jerk-limited Real-time ' +
        'Trajectory Generation with Arbitrary Target States</a> (RSS 2021).',
      copyright:
        'MIT licence. It contains no code from Ruckig, frankx or libfranka, and is not affiliated with their authors.',
    },
  },
});

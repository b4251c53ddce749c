// @typev/polyroot beside the npm package flo-poly, on the same polynomials.
import { realRoots, RootFinder } from '@typev/polyroot';
import { allRoots, allRootsCertifiedSimplified, brentPoly } from 'flo-poly';
import { NORMAL, Random } from '../random.js';
import { compareMeans, printTable } from '../timing.js';

const COUNT = 2000;
const DEGREES = [2, 3, 4, 6, 10];

const random = new Random(1);
const normals = (length) => [...random.fill(new Float64Array(length), NORMAL)];
const timesRoot = (p, root) => [...p, 0].map((c, i) => (p[i - 1] ?? 0) - root * c);

const KINDS = {
  'normal coefficients': (degree) => normals(degree + 1),
  'all roots real': (degree) => normals(degree).reduce(timesRoot, [1]),
};

/** Keeps results alive, so that no call is optimized away. */
const sink = new Float64Array(COUNT);

/** flo-poly takes the leading coefficient first. */
const reversed = (polynomials) => polynomials.map((p) => p.toReversed());

function load(finder, p) {
  for (let i = 0; i < p.length; i++) finder.coefficients[i] = p[i];
}

function allRootsRow(kind, degree, rounds) {
  const ours = Array.from({ length: COUNT }, () => KINDS[kind](degree));
  const theirs = reversed(ours);
  const finder = new RootFinder(degree);
  const runs = [
    (index) => {
      load(finder, ours[index]);
      sink[index] = finder.findAll();
    },
    (index) => void (sink[index] = realRoots(ours[index]).length),
    (index) => void (sink[index] = allRoots(theirs[index]).length),
    (index) => void (sink[index] = allRootsCertifiedSimplified(theirs[index]).length),
  ];
  const differing = ours.filter(
    (p, index) => realRoots(p).length !== allRootsCertifiedSimplified(theirs[index]).length,
  );
  return [kind, degree, ...compareMeans(runs, COUNT, rounds), differing.length];
}

function bracketedRow(degree, rounds) {
  const ours = [];
  while (ours.length < COUNT) {
    const p = normals(degree + 1);
    if (p[0] * p.reduce((sum, c) => sum + c) < 0) ours.push(p);
  }
  const theirs = reversed(ours);
  const finder = Object.assign(new RootFinder(degree), { lower: 0, upper: 1 });
  const runs = [
    (index) => {
      load(finder, ours[index]);
      if (finder.findBracketed()) sink[index] = finder.roots[0];
    },
    (index) => void (sink[index] = brentPoly(theirs[index], 0, 1)),
  ];
  return [degree, ...compareMeans(runs, COUNT, rounds)];
}

export function run({ rounds }) {
  printTable(
    'All real roots, mean µs',
    [
      'polynomials',
      'degree',
      'findAll',
      'realRoots',
      'flo-poly allRoots',
      'flo-poly certified',
      'counts unlike certified',
    ],
    Object.keys(KINDS).flatMap((kind) => DEGREES.map((degree) => allRootsRow(kind, degree, rounds))),
  );
  const rows = [3, 4].map((degree) => bracketedRow(degree, rounds));
  printTable('One root in [0, 1], mean µs', ['degree', 'findBracketed', 'flo-poly brentPoly'], rows);
}

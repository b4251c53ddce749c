// The lint rules that keep the packages apart. They need type information.
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('..', import.meta.url));
const pathOf = (node) => relative(root, node.getSourceFile().fileName).replaceAll('\\', '/');
/** Such as `packages/otg`. Undefined for the umbrella, and for what is installed. */
const packageOf = (node) => pathOf(node).match(/^(packages|apps)\/[^/]+/)?.[0];

/** Whether the declaration files leave it out or mark it private, so that a patch release may change it. */
function isInternal(declaration) {
  const isPrivate = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private;
  // The same test as `stripInternal`, which also reads the comment of a constructor's parameter.
  const comment = declaration.getFullText().slice(0, declaration.getLeadingTriviaWidth());
  return isPrivate !== 0 || comment.includes('@internal');
}

const noForeignInternals = {
  meta: { messages: { internal: '{{name}} is internal to {{owner}}. Use its public interface, or add to it.' } },
  create(context) {
    const { program, esTreeNodeToTSNodeMap: tsNodes } = context.sourceCode.parserServices;
    const checker = program.getTypeChecker();

    function check(node, name, declarations = []) {
      const owner = declarations.length > 0 && declarations.every(isInternal) && packageOf(declarations[0]);
      if (owner && owner !== packageOf(tsNodes.get(node))) {
        context.report({ node, messageId: 'internal', data: { name, owner } });
      }
    }

    function checkMember(object, key, isComputed) {
      const name = isComputed || key.type === 'Literal' ? key.value : key.name;
      if (typeof name !== 'string') return;
      const type = checker.getNonNullableType(checker.getTypeAtLocation(tsNodes.get(object)));
      check(key, name, checker.getPropertyOfType(checker.getApparentType(type), name)?.declarations);
    }

    return {
      'MemberExpression': (node) => checkMember(node.object, node.property, node.computed),
      'ObjectPattern > Property': (node) => checkMember(node.parent, node.key, node.computed),
      'NewExpression, CallExpression[callee.type="Super"]'(node) {
        const declaration = checker.getResolvedSignature(tsNodes.get(node))?.declaration;
        if (declaration) check(node, 'This constructor', [declaration]);
      },
    };
  },
};

const noImportCycle = {
  meta: { messages: { cycle: 'Import cycle: {{files}}.' } },
  create(context) {
    const { program, esTreeNodeToTSNodeMap: tsNodes } = context.sourceCode.parserServices;
    const checker = program.getTypeChecker();
    const start = tsNodes.get(context.sourceCode.ast);

    /** The project's file that a statement imports or exports from. Types count too. */
    function importedBy({ moduleSpecifier }) {
      const file = moduleSpecifier && checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
      return file && ts.isSourceFile(file) && !file.isDeclarationFile ? file : undefined;
    }

    /** The files on a way from `file` back to the one being linted, or undefined. */
    function wayBack(file, seen) {
      if (file === start) return [file];
      if (!file || seen.has(file)) return undefined;
      seen.add(file);
      for (const statement of file.statements) {
        const rest = wayBack(importedBy(statement), seen);
        if (rest) return [file, ...rest];
      }
      return undefined;
    }

    return {
      'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration'(node) {
        const way = node.source && wayBack(importedBy(tsNodes.get(node)), new Set());
        if (way) context.report({ node, messageId: 'cycle', data: { files: [start, ...way].map(pathOf).join(' → ') } });
      },
    };
  },
};

export const borders = { rules: { 'no-foreign-internals': noForeignInternals, 'no-import-cycle': noImportCycle } };

// Starts the tslab kernel with three repairs. Jupyter runs this file directly, so it is plain CommonJS, as tslab is.
const { createRequire } = process.getBuiltinModule('node:module');
const { join } = process.getBuiltinModule('node:path');

const fromProject = createRequire(__filename);
const fromTslab = createRequire(fromProject.resolve('tslab'));

/**
 * zeromq defers about every 512th send and refuses others until that one is done. tslab never waits, and so
 * loses output. Hold such messages back in order; the rest still leave at once, which keeps progress live.
 */
function keepAllOutput() {
  const { prototype } = fromTslab('zeromq').Publisher;
  const { bind, send } = prototype;
  const waiting = [];

  function flush(socket) {
    while (waiting.length > 0 && !socket.closed) {
      try {
        send.call(socket, waiting[0]);
      } catch (error) {
        if (error.code !== 'EBUSY') throw error;
        setImmediate(flush, socket);
        return;
      }
      waiting.shift();
    }
  }

  Object.defineProperties(prototype, {
    send: {
      async value(message) {
        if (waiting.push(message) === 1) flush(this);
      },
    },
    bind: {
      value(address) {
        // A publisher drops whatever exceeds this mark; 0 means no limit.
        this.sendHighWaterMark = 0;
        return bind.call(this, address);
      },
    },
  });
}

/**
 * Node lets a package import itself by name, but the compiler in tslab does not, and reads no tsconfig.json.
 * These `paths` give it this checkout's types, so that a lesson imports exactly as a user's notebook would.
 */
function ownTypes() {
  const { name, exports } = fromProject('../package.json');
  const entries = Object.entries(exports).filter(([, files]) => files.types);
  return Object.fromEntries(
    entries.map(([entry, { types }]) => [name + entry.slice(1), [join(__dirname, '..', types)]]),
  );
}

/**
 * tslab rewrites each name from an earlier cell as `exports.name`. It misses the shorthand `{ name }`, and wrongly
 * rewrites the key in `const { key: other } = earlier`. This transformer spells both out before tslab sees them.
 */
function spellOutNames(ts, checker) {
  const { factory } = ts;
  const isEarlier = (symbol) =>
    symbol?.declarations?.some((node) => node.getSourceFile().fileName.endsWith('__prev__.d.ts'));
  return (context) =>
    function visit(node) {
      if (ts.isShorthandPropertyAssignment(node) && isEarlier(checker.getShorthandAssignmentValueSymbol(node))) {
        const value = factory.createPropertyAccessExpression(factory.createIdentifier('exports'), node.name.text);
        const fallback = node.objectAssignmentInitializer;
        return factory.createPropertyAssignment(
          node.name.text,
          fallback ? factory.createAssignment(value, fallback) : value,
        );
      }
      if (
        ts.isIdentifier(node) &&
        node.parent &&
        ts.isBindingElement(node.parent) &&
        node.parent.propertyName === node
      ) {
        return factory.createIdentifier(node.text);
      }
      return ts.visitEachChild(node, visit, context);
    };
}

/** Slips `ownTypes` and `spellOutNames` into the compiler that tslab is about to load. */
function adjustCompiler() {
  const file = fromTslab.resolve('@tslab/typescript-for-tslab');
  const ts = fromTslab(file);

  function createProgram(...settings) {
    const program = ts.createEmitAndSemanticDiagnosticsBuilderProgram(...settings);
    const { emit } = program;
    program.emit = (source, write, token, onlyTypes, transformers) => {
      const before = [spellOutNames(ts, program.getProgram().getTypeChecker())];
      return emit(source, write, token, onlyTypes, { ...transformers, before });
    };
    return program;
  }

  fromTslab.cache[file].exports = {
    ...ts,
    createWatchCompilerHost: (files, options, system, _createProgram, ...reporters) =>
      ts.createWatchCompilerHost(files, { ...options, paths: ownTypes() }, system, createProgram, ...reporters),
  };
}

keepAllOutput();
adjustCompiler();
// Left to itself, tslab hands over to any copy that it finds above the notebook, which lacks these repairs.
fromTslab('./main.js').startKernel({ configPath: process.argv[2], enableFindLocal: false });

// Starts the tslab kernel with two adjustments. Jupyter runs this file directly, so it is plain CommonJS, as tslab is.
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
 * Tell it where this checkout's types are, so that a lesson imports exactly as a user's notebook would.
 */
function findOwnTypes() {
  const { name, exports } = fromProject('../package.json');
  const entries = Object.entries(exports).filter(([, files]) => files.types);
  const paths = Object.fromEntries(
    entries.map(([entry, { types }]) => [name + entry.slice(1), [join(__dirname, '..', types)]]),
  );
  const file = fromTslab.resolve('@tslab/typescript-for-tslab');
  const compiler = fromTslab(file);
  fromTslab.cache[file].exports = {
    ...compiler,
    createWatchCompilerHost: (files, options, ...rest) =>
      compiler.createWatchCompilerHost(files, { ...options, paths }, ...rest),
  };
}

keepAllOutput();
findOwnTypes();
// Left to itself, tslab hands over to any copy that it finds above the notebook, which has had neither adjustment.
fromTslab('./main.js').startKernel({ configPath: process.argv[2], enableFindLocal: false });

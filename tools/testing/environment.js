import { TestEnvironment } from 'jest-environment-node';
import vm from 'node:vm';

/**
 * Jest's Node environment on an ordinary global object. On the usual one each use of `Math` or `Float64Array`
 * calls out of V8, which makes numerics several times slower.
 */
export default class Environment extends TestEnvironment {
  constructor(...args) {
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    try {
      super(...args);
    } finally {
      vm.createContext = createContext;
    }
  }
}

export { RWGltf, type GltfOptions } from './rw-gltf.js';

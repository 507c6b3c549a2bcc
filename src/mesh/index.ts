export { IncrementalMesh, type Mesh, type MeshFailure, type MeshOptions } from './incremental-mesh.js';

export { IncrementalMesh, type Mesh, type MeshFailure, type MeshOptions } from '../mesh/incremental-mesh.js';

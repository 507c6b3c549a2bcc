import * as K from 'tscade';

const segment = (from: K.Pnt, to: K.Pnt) => K.BRepBuilderAPI.MakeEdge(from, to);
const ball = (centre: K.Pnt) => K.BRepPrimAPI.MakeSphere(centre, 1);

/** Further good arguments, picked by type. */
export const samples = {
  hits: () => {
    const hits = new K.ShapeIntersector(ball(K.gp.Origin()));
    hits.Perform(K.gp.OY());
    return hits;
  },
  distanceOfEdges: () =>
    new K.DistShapeShape(
      segment(new K.Pnt(-1, 0, 0), new K.Pnt(1, 0, 0)),
      segment(new K.Pnt(0, -1, 1), new K.Pnt(0, 1, 1)),
    ),
  distanceOfFaces: () => new K.DistShapeShape(ball(K.gp.Origin()), ball(new K.Pnt(3, 4, 5))),
};

/** Good arguments that trial would not find, by call. */
export const given = {};

/** Calls and parameters that may be infinite. */
export const open = [/ShapeIntersector#Perform(Nearest)? (first|last)/];

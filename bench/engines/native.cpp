// Does one job of the benchmark with OCCT. It reads the job as JSON, and prints each case's best time and answer.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrim_Cylinder.hxx>
#include <BRepPrim_Sphere.hxx>
#include <BRepPrim_Torus.hxx>
#include <BRepPrim_Wedge.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <GCPnts_UniformAbscissa.hxx>
#include <GCPnts_UniformDeflection.hxx>
#include <GProp_GProps.hxx>
#include <GccAna_Circ2d2TanRad.hxx>
#include <GccAna_Circ2d3Tan.hxx>
#include <GccEnt_QualifiedCirc.hxx>
#include <GccEnt_QualifiedLin.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <PLib.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <chrono>
#include <fstream>
#include <functional>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <variant>

using nlohmann::json;
using Numbers = std::vector<double>;
using Argument = std::variant<GccEnt_QualifiedCirc, GccEnt_QualifiedLin, gp_Pnt2d>;

double now() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

// Each work builds its input, and then hands the part to be timed to one of these.
struct Stopwatch {
  double best = 1e300;
  template <class F> auto operator()(F run) {
    double start = now();
    auto result = run();
    best = std::min(best, now() - start);
    return result;
  }
};

Argument argumentOf(const json& a) {
  if (a.contains("point")) return gp_Pnt2d(a["point"][0], a["point"][1]);
  GccEnt_Position side = a["q"] == "outside"     ? GccEnt_outside
                         : a["q"] == "enclosed"  ? GccEnt_enclosed
                         : a["q"] == "enclosing" ? GccEnt_enclosing
                                                 : GccEnt_unqualified;
  Numbers v = a.contains("line") ? a["line"] : a["circle"];
  gp_Pnt2d at(v[0], v[1]);
  if (a.contains("line")) return GccEnt_QualifiedLin(gp_Lin2d(at, gp_Dir2d(v[2], v[3])), side);
  return GccEnt_QualifiedCirc(gp_Circ2d(gp_Ax2d(at, gp_Dir2d(1, 0)), v[2]), side);
}

template <class Solver, class... Args> void solve(Numbers& circles, const Args&... args) {
  if constexpr (std::is_constructible_v<Solver, const Args&..., double>) {
    Solver solver(args..., 1e-7);
    for (int i = 1; solver.IsDone() && i <= solver.NbSolutions(); i++) {
      gp_Circ2d circle = solver.ThisSolution(i);
      circles.insert(circles.end(), {circle.Location().X(), circle.Location().Y(), circle.Radius()});
    }
  }
}

json tangents(const json& c, int repeats, Stopwatch& time) {
  std::vector<Argument> a;
  for (auto& argument : c["args"]) a.push_back(argumentOf(argument));
  double radius = c.value("radius", 0.0);
  Numbers found;
  found.reserve(64);
  time([&] {
    for (int n = 0; n < repeats; n++) try {
      found.clear();
      if (a.size() == 3) std::visit([&](auto&... p) { solve<GccAna_Circ2d3Tan>(found, p...); }, a[0], a[1], a[2]);
      else std::visit([&](auto&... p) { solve<GccAna_Circ2d2TanRad>(found, p..., radius); }, a[0], a[1]);
    } catch (Standard_Failure&) {}
    return 0;
  });
  json circles = json::array();
  for (size_t i = 0; i < found.size(); i += 3) circles.push_back({found[i], found[i + 1], found[i + 2]});
  return circles;
}

json polynomial(const json& c, int repeats, Stopwatch& time) {
  Numbers coefficients = c["coefficients"];
  int order = c["order"], degree = c["degree"], dimension = c["dimension"];
  Numbers out((order + 1) * dimension);
  return time([&] {
    for (int i = 1; i <= repeats; i++)
      PLib::EvalPolynomial(0.375 * i / repeats, order, degree, dimension, coefficients[0], out[0]);
    return out[0];
  });
}

Handle(Geom_Curve) curveOf(const json& c) {
  int count = c["poles"].size();
  NCollection_Array1<gp_Pnt> poles(1, count);
  NCollection_Array1<double> weights(1, count);
  for (int i = 0; i < count; i++) {
    poles(i + 1) = gp_Pnt(c["poles"][i][0], c["poles"][i][1], c["poles"][i][2]);
    weights(i + 1) = c.contains("weights") ? c["weights"][i].get<double>() : 1;
  }
  if (c["type"] == "bezier") return new Geom_BezierCurve(poles, weights);
  NCollection_Array1<double> knots(1, c["knots"].size());
  NCollection_Array1<int> multiplicities(1, knots.Size());
  for (int i = 0; i < knots.Size(); i++) knots(i + 1) = c["knots"][i], multiplicities(i + 1) = c["multiplicities"][i];
  return new Geom_BSplineCurve(poles, weights, knots, multiplicities, c["degree"], c.value("periodic", false));
}

template <class Row> Numbers parametersOf(const Row& row) {
  Numbers parameters;
  for (int i = 1; row.IsDone() && i <= row.NbPoints(); i++) parameters.push_back(row.Parameter(i));
  return parameters;
}

json onCurve(const std::string& work, const json& c, Stopwatch& time) {
  GeomAdaptor_Curve curve(curveOf(c["curve"]), c["range"][0], c["range"][1]);
  double deflection = c["deflection"];
  if (work == "length") return time([&] { return GCPnts_AbscissaPoint::Length(curve, 1e-9); });
  if (work == "spacing") return time([&] { return parametersOf(GCPnts_UniformAbscissa(curve, 100, 1e-9)); });
  return time([&] { return parametersOf(GCPnts_UniformDeflection(curve, deflection, true)); });
}

double volumeOf(const TopoDS_Shape& shape, double eps = 0) {
  GProp_GProps props;
  if (eps > 0) BRepGProp::VolumeProperties(shape, props, eps);
  else BRepGProp::VolumeProperties(shape, props);
  return props.Mass();
}

json primitive(const json& c, Stopwatch& time) {
  std::string name = c["name"];
  Numbers s = c["sizes"];
  double angle = c.value("angle", 0.0);
  auto turned = [&](BRepPrim_OneAxis&& made) { return made.Angle(angle), made.Shell(); };
  return time([&] {
    if (name == "box") return volumeOf(BRepPrim_Wedge(gp::XOY(), s[0], s[1], s[2]).Shell());
    if (name == "cylinder") return volumeOf(turned(BRepPrim_Cylinder(gp::XOY(), s[0], s[1])));
    if (name == "sphere") return volumeOf(turned(BRepPrim_Sphere(gp::XOY(), s[0])));
    return volumeOf(turned(BRepPrim_Torus(gp::XOY(), s[0], s[1])));
  });
}

json onPart(const std::string& work, const json& c, Stopwatch& time) {
  std::stringstream text;
  text << std::ifstream(c["path"].get<std::string>()).rdbuf();
  TopoDS_Shape shape;
  auto read = [&] { return BRepTools::Read(shape, text, BRep_Builder()), 0; };
  if (work == "read") {
    time(read);
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> faces;
    TopExp::MapShapes(shape, TopAbs_FACE, faces);
    return faces.Extent();
  }
  read();
  BRepTools::Clean(shape);
  if (work != "mesh") return time([&, eps = work == "volume" ? 1e-9 : 0] { return volumeOf(shape, eps); });
  time([&, deflection = c["size"].get<double>() / 1000] { return BRepMesh_IncrementalMesh(shape, deflection, false, 0.5), 0; });
  int triangles = 0;
  TopLoc_Location location;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next())
    triangles += BRep_Tool::Triangulation(TopoDS::Face(faces.Current()), location)->NbTriangles();
  return triangles;
}

TopoDS_Shape solidOf(const json& c) {
  Numbers s = c["sizes"];
  gp_Pnt at(c["at"][0], c["at"][1], c["at"][2]);
  if (c["kind"] == "box") return BRepPrimAPI_MakeBox(at, s[0], s[1], s[2]);
  if (c["kind"] == "sphere") return BRepPrimAPI_MakeSphere(at, s[0]);
  return BRepPrimAPI_MakeCylinder(gp_Ax2(at, gp_Dir(c["axis"][0], c["axis"][1], c["axis"][2])), s[0], s[1]);
}

json onModel(const std::string& work, const json& c, Stopwatch& time) {
  NCollection_List<TopoDS_Shape> bodies, tools;
  for (auto& solid : c["solids"]) (bodies.IsEmpty() ? bodies : tools).Append(solidOf(solid));
  auto cut = [&]() -> TopoDS_Shape {
    BRepAlgoAPI_Cut made;
    made.SetArguments(bodies), made.SetTools(tools), made.Build();
    return made.Shape();
  };
  if (work == "cut") return volumeOf(time(cut), 1e-9);
  TopoDS_Shape shape = tools.IsEmpty() ? bodies.First() : cut();
  auto fillet = [&]() -> TopoDS_Shape {
    BRepFilletAPI_MakeFillet made(shape);
    for (TopExp_Explorer edges(shape, TopAbs_EDGE); edges.More(); edges.Next())
      made.Add(c["radius"].get<double>(), TopoDS::Edge(edges.Current()));
    return made.Shape();
  };
  return volumeOf(time(fillet), 1e-9);
}

int main() {
  const json job = json::parse(std::cin);
  const std::string work = job["work"];
  std::vector<Stopwatch> watches(job["cases"].size());
  json results;
  for (double end = now() + job["seconds"].get<double>(), pass = 0; pass < 4 || now() < end; pass++)
    for (size_t i = 0; i < watches.size(); i++) {
      const json& c = job["cases"][i];
      results[i]["answer"] = work == "tangents"     ? tangents(c, job["repeats"], watches[i])
                             : work == "polynomial" ? polynomial(c, job["repeats"], watches[i])
                             : work == "primitive"  ? primitive(c, watches[i])
                             : c.contains("solids") ? onModel(work, c, watches[i])
                             : c.contains("curve")  ? onCurve(work, c, watches[i])
                                                    : onPart(work, c, watches[i]);
      results[i]["time"] = watches[i].best;
    }
  std::cout << "\n" << results << "\n";
}

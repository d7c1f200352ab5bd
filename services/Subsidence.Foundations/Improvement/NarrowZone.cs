using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Degrees;
using static Subsidence.Foundations.CoastalManual.Inputs;

namespace Subsidence.Foundations.Improvement;

/// <summary>
/// The active pressure of a treated zone of finite width, as the greatest thrust of slices over four modes [7-8-2-4]. A slip is one
/// plane, or two that meet on the zone's boundary. x runs from the wall, and z down from the ground.
/// </summary>
internal sealed class NarrowZone(TreatedBackfill given)
{
    private const string Clause = "7-8-2-4";
    private const int Depths = 20, Knees = 12, SlicesInPiece = 6;
    private const double Inside = 1e-9;

    private readonly double _depthM = Given(given.HasDepthM, given.DepthM) ?? given.HeightM;
    private readonly double _bottomM = Given(given.HasBottomWidthM, given.BottomWidthM) ?? given.TopWidthM;
    private readonly double _waterM = Given(given.HasWaterDepthM, given.WaterDepthM) ?? double.MaxValue;
    private readonly double _wallFriction = Given(given.HasWallFrictionDeg, given.WallFrictionDeg)
        ?? (given.Treated.FrictionAngleDeg > 0 ? 15 : 0);

    public ActivePressure Solve(Worksheet sheet)
    {
        sheet.Section("Earth pressure of a treated zone");
        List<ActivePressurePoint> points = [];
        double before = 0, above = 0;
        foreach (double depth in Enumerable.Range(1, Depths).Select(index => given.HeightM * index / Depths))
        {
            var (thrust, slip, mode) = Slips(depth).MaxBy(each => each.ThrustKn);
            if (thrust > before && slip < 1)
            {
                Refuse(
                    "treated_backfill.seismic_coefficient",
                    "is more than the ground behind the wall can stand by itself: no wedge is critical.");
            }

            // A pressure is never negative, so the thrust never falls with depth.
            double pressure = Math.Max(0, thrust - before) / (depth - above);
            points.AddRange(
                new[] { above, depth }.Select(
                    at => new ActivePressurePoint { DepthM = at, PressureKpa = pressure, SlipAngleDeg = slip, Mode = mode }));
            (before, above) = (Math.Max(before, thrust), depth);
        }

        const string Formula = "the greatest Σ(W′·sin(α − φ) + k·W·cos(α − φ) − c·l·cos φ)/cos(α − φ − δ)";
        sheet.Step($"Thrust on the whole wall, with δ = {Worksheet.N(_wallFriction)}°", "P", Formula, before, "kN/m", Clause);
        if (points.Where(point => point.PressureKpa > 0).DistinctBy(point => point.Mode).Count() > 1)
        {
            sheet.Warn(
                "wedge_mode_changes",
                Clause,
                "The mode of failure changes with depth, so the pressure jumps and its point of action is rough.")
                .About("treated_backfill");
        }

        return PressureDiagram.Of(points, 0, _wallFriction, sheet, Clause);
    }

    private IEnumerable<(double ThrustKn, double SlipDeg, WedgeMode Mode)> Slips(double depthM)
    {
        (double X, double Z) foot = (0, depthM), corner = (_bottomM, _depthM);
        for (double angle = 0.5; angle < 90; angle += 0.5)
        {
            var plane = Thrust(foot, (depthM / Tan(angle), 0));
            yield return (plane.ThrustKn, angle, plane.Shears ? WedgeMode.Through : WedgeMode.Beneath);
        }

        bool below = depthM >= _depthM - Inside;
        var onBack = Enumerable.Range(0, Knees).Select(index => Math.Min(depthM, _depthM) * (Knees - index) / Knees)
            .Select(z => (X: BackAt(z), Z: z));
        var onBase = Enumerable.Range(1, below ? Knees : 0).Select(index => (X: _bottomM * index / Knees, Z: _depthM));
        foreach (var knee in onBack.Concat(onBase).Where(knee => knee.X > 0).Distinct())
        {
            var first = Thrust(foot, knee);
            double slip = Math.Max(1, Atan((depthM - knee.Z) / knee.X));
            for (double angle = 2; angle < 90; angle += 2)
            {
                var second = Thrust(knee, (knee.X + (knee.Z / Tan(angle)), 0));
                yield return (first.ThrustKn + second.ThrustKn, slip, first.Shears || second.Shears
                    ? WedgeMode.Through
                    : WedgeMode.Beneath);
            }

            if (below && knee.Z == _depthM)
            {
                yield return (first.ThrustKn, slip, WedgeMode.Crack);
            }
        }

        if (below && given.TopWidthM > _bottomM)
        {
            double along = Thrust(corner, (given.TopWidthM, 0)).ThrustKn;
            yield return (Thrust(foot, corner).ThrustKn + along, Math.Max(
                1, _bottomM > 0 ? Atan((depthM - _depthM) / _bottomM) : Atan(_depthM / given.TopWidthM)), WedgeMode.Boundary);
        }
    }

    private double BackAt(double z) => double.Lerp(given.TopWidthM, _bottomM, z / _depthM);

    // Of the soil over one straight piece of a slip, cut wherever its weight or its soil changes.
    private (double ThrustKn, bool Shears) Thrust((double X, double Z) from, (double X, double Z) to)
    {
        double run = to.X - from.X, rise = from.Z - to.Z, thrust = 0, angle = 180 * double.Atan2Pi(rise, run);
        double before = from.X - BackAt(from.Z), after = to.X - BackAt(to.Z);
        double[] crossings =
        [
            (_bottomM - from.X) / run,
            (given.TopWidthM - from.X) / run,
            (from.Z - _depthM) / rise,
            (from.Z - _waterM) / rise,
            before / (before - after),
        ];
        double[] cuts = [0, .. crossings.Where(share => share is > Inside and < 1 - Inside).Order(), 1];
        bool shears = false;
        for (int piece = 1; piece < cuts.Length && run > 0; piece++)
        {
            (double X, double Z) At(double share) =>
                (from.X + (run * double.Lerp(cuts[piece - 1], cuts[piece], share)),
                    from.Z - (rise * double.Lerp(cuts[piece - 1], cuts[piece], share)));
            bool treated = At(0.5) is var (x, z) && z < _depthM - Inside && x < BackAt(z) - Inside;
            var soil = treated ? given.Treated : given.Untreated;
            double total = 0, buoyancy = 0, width = run * (cuts[piece] - cuts[piece - 1]), turn = angle - soil.FrictionAngleDeg;
            for (int slice = 0; slice < SlicesInPiece; slice++)
            {
                var point = At((slice + 0.5) / SlicesInPiece);
                total += Overburden(point.X, point.Z) * width / SlicesInPiece;
                buoyancy += Seawater.UnitWeight * Math.Max(0, point.Z - _waterM) * width / SlicesInPiece;
            }

            double held = soil.CohesionKpa * width / Cos(angle) * Cos(soil.FrictionAngleDeg);
            thrust += ((Math.Max(0, total - buoyancy) * Sin(turn)) + (given.SeismicCoefficient * total * Cos(turn)) - held) / Cos(
                turn - _wallFriction);
            shears |= treated;
        }

        return (thrust, shears);
    }

    private double Overburden(double x, double z)
    {
        // Where the zone's back passes this distance; the zone lies above that, or below it if the zone widens downward.
        double back = given.TopWidthM == _bottomM
            ? (x < _bottomM ? _depthM : 0)
            : Math.Clamp(_depthM * (given.TopWidthM - x) / (given.TopWidthM - _bottomM), 0, _depthM);
        double treated = given.TopWidthM >= _bottomM ? Math.Min(z, back) : Math.Max(0, Math.Min(z, _depthM) - back);
        return given.SurchargeKpa + (treated * given.Treated.UnitWeightKnPerM3) + ((z - treated) * given.Untreated.UnitWeightKnPerM3);
    }
}

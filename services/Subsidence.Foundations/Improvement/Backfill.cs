using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Improvement;

/// <summary>The active pressure of layers of fill, straight within each and never negative [7-8-2-3].</summary>
/// <param name="hardened">Slag has its cohesion.</param>
internal sealed class Backfill(ImproveRequest request, double premixedCohesionKpa, bool hardened = false)
{
    private const string Clause = "7-8-2-3";

    private readonly BackfilledWall _wall = request.EarthPressure;

    public static void Check(ImproveRequest request, Faults faults)
    {
        foreach (var (index, layer) in request.EarthPressure.Layers.Index())
        {
            string path = FieldPath.Element("earth_pressure.layers", layer.Name, index);
            var (described, weighed) = layer.Material switch
            {
                FillMaterial.Lightweight => (request.LightweightFill is not null, true),
                FillMaterial.Slag => (request.SlagFill is not null, true),
                FillMaterial.Premixed => (request.PremixedFill is not null, request.PremixedFill?.HasUnitWeightKnPerM3 != false),
                _ => (true, false),
            };
            faults.Require(described, $"{path}.material", "names a fill that the request does not describe.");
            faults.Require(weighed || layer.HasUnitWeightKnPerM3, $"{path}.unit_weight_kn_per_m3", "is missing.");
            faults.Require(
                layer.Material != 0 || layer.CohesionKpa > 0 || layer.FrictionAngleDeg > 0,
                path,
                "needs a cohesion, a friction angle or a material.");
        }
    }

    /// <summary>Infinite where such a layer cannot stand.</summary>
    public double GreatestIn(FillMaterial material) => Parts().Where(part => part.Layer.Material == material)
        .Max(part => Math.Max(part.Top?.PressureKpa ?? double.PositiveInfinity, part.Bottom?.PressureKpa ?? double.PositiveInfinity));

    public ActivePressure Solve(Worksheet sheet)
    {
        sheet.Section(hardened ? "Earth pressure, with the slag hardened" : "Earth pressure");
        List<ActivePressurePoint> points = [];
        bool cracks = false;
        foreach (var part in Parts())
        {
            if (part is not { Top: { } top, Bottom: { } bottom })
            {
                Refuse(
                    part.Path,
                    "has no critical wedge: the ground behind the wall cannot stand by itself with this slope, strength and shaking.");
                continue;
            }

            void Add(double depth, double pressure, double slip) =>
                points.Add(new() { DepthM = depth, PressureKpa = Math.Max(0, pressure), SlipAngleDeg = slip });
            void Explain(double depth, (double PressureKpa, double SlipDeg) at) =>
                sheet.Step(
                    $"Pressure at {N(depth)} m",
                    "pa",
                    $"the wedge at ζ = {N(at.SlipDeg)}°, with {part.Soil}",
                    at.PressureKpa,
                    "kPa",
                    Clause);
            Explain(part.FromM, top);
            Explain(part.ToM, bottom);
            Add(part.FromM, top.PressureKpa, top.SlipDeg);
            if (top.PressureKpa * bottom.PressureKpa < 0)
            {
                double share = top.PressureKpa / (top.PressureKpa - bottom.PressureKpa);
                Add(double.Lerp(part.FromM, part.ToM, share), 0, double.Lerp(top.SlipDeg, bottom.SlipDeg, share));
            }

            Add(part.ToM, bottom.PressureKpa, bottom.SlipDeg);
            cracks |= top.PressureKpa < 0;
        }

        if (cracks && !hardened)
        {
            sheet.Warn(
                "backfill_cracks",
                Clause,
                "Cohesion makes part of the pressure negative. It is taken as 0, and the fill may crack there and hold water.");
        }

        if (!hardened)
        {
            sheet.Omit(
                "water_pressure",
                Clause,
                "Water pressure on the wall. Excess pore pressure in an earthquake may be ignored only above a strength of 50 to 100 kPa.");
        }

        return PressureDiagram.Of(points, _wall.BatterDeg, _wall.WallFrictionDeg, sheet, Clause);
    }

    private IEnumerable<Part> Parts()
    {
        double top = 0, stress = 0, water = Given(_wall.HasWaterDepthM, _wall.WaterDepthM) ?? double.MaxValue;
        foreach (var (index, layer) in _wall.Layers.Index())
        {
            var (weight, cohesion, friction) = SoilOf(layer);
            string path = FieldPath.Element("earth_pressure.layers", layer.Name, index);
            double bottom = top + layer.ThicknessM, level = Math.Clamp(water, top, bottom);
            foreach (var (from, to, wet) in new[] { (top, level, false), (level, bottom, true) }.Where(part => part.Item2 > part.Item1))
            {
                double effective = !wet
                    ? weight
                    : (layer is { Material: FillMaterial.Slag, HasUnitWeightKnPerM3: false }
                        ? Fills.SlagSubmergedWeight
                        : weight - Seawater.UnitWeight);
                if (effective <= 0)
                {
                    Refuse($"{path}.unit_weight_kn_per_m3", "is no more than seawater's, so the layer floats below the water.");
                }

                double k = !wet ? _wall.SeismicCoefficient
                    : Given(layer.HasApparentSeismicCoefficient, layer.ApparentSeismicCoefficient)
                        ?? (_wall.SeismicCoefficient * (1 + (Seawater.UnitWeight / effective)));
                var wedge = new OkabeWedge(
                    cohesion, friction, _wall.SurchargeKpa, _wall.BatterDeg, _wall.GroundSlopeDeg, _wall.WallFrictionDeg, Degrees.Atan(k));
                double below = stress + (effective * (to - from));
                yield return new(
                    layer,
                    path,
                    from,
                    to,
                    wedge.At(stress),
                    wedge.At(below),
                    $"γ = {N(effective)}, c = {N(cohesion)}, φ = {N(friction)}°, k = {N(k)}");
                stress = below;
            }

            top = bottom;
        }
    }

    private (double Weight, double CohesionKpa, double FrictionDeg) SoilOf(BackfillLayer layer)
    {
        var (weight, cohesion, friction) = layer.Material switch
        {
            FillMaterial.Lightweight => (request.LightweightFill.UnitWeightKnPerM3, request.LightweightFill.StrengthKpa / 2, 0.0),
            FillMaterial.Slag =>
                (Fills.WeightOf(request.SlagFill), hardened ? request.SlagFill.HardenedCohesionKpa : 0, Fills.FrictionOf(request.SlagFill)),
            FillMaterial.Premixed => (request.PremixedFill.UnitWeightKnPerM3, premixedCohesionKpa, Premix.FrictionOf(request.PremixedFill)),
            _ => default,
        };
        return (Given(layer.HasUnitWeightKnPerM3, layer.UnitWeightKnPerM3) ?? weight, Given(layer.HasCohesionKpa, layer.CohesionKpa)
            ?? cohesion, Given(layer.HasFrictionAngleDeg, layer.FrictionAngleDeg) ?? friction);
    }

    private sealed record Part(
        BackfillLayer Layer, string Path, double FromM, double ToM, (double PressureKpa, double SlipDeg)? Top,
        (double PressureKpa, double SlipDeg)? Bottom, string Soil);
}

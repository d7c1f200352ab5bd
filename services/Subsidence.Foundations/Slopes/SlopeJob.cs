using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>The stability of a section, from request to result.</summary>
public static class SlopeJob
{
    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(SlopeRequest request)
    {
        var section = Read(request);
        return Job.Of(cancellation => Calculate(section, cancellation));
    }

    /// <summary>For other calculations, such as the overall stability of a footing.</summary>
    /// <exception cref="InvalidInputException">With every fault of the request; also where no slip is possible.</exception>
    public static SlopeResult Calculate(SlopeRequest request, CancellationToken cancellation = default) =>
        Calculate(Read(request), cancellation);

    internal static SlopeGeometry Read(SlopeRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        var section = SlopeGeometry.Read(request, faults);
        faults.ThrowIfAny();
        return section!;
    }

    private static SlopeResult Calculate(SlopeGeometry section, CancellationToken cancellation)
    {
        if (section.Surface.Levels.Distinct().Count() == 1 && section.Strips.Length + section.Forces.Length == 0 && section.Seismic == 0)
        {
            Inputs.Refuse("surface", "is level, and there is no load and no earthquake, so nothing can slide.");
        }

        var states = section.States();
        var slips = Array.ConvertAll(states, state => Solve(state, cancellation));
        var (critical, others) = (slips.MinBy(slip => slip.SafetyFactor)!, OtherSlips.Of(states, cancellation));
        var result = ResultOf(critical, others.Seam);
        if (slips is [var undrained, var drained])
        {
            (result.UndrainedSafetyFactor, result.DrainedSafetyFactor) = (undrained.SafetyFactor, drained.SafetyFactor);
        }

        new SlopeAccount(critical.Section, critical.Finder, result).Add(critical, others);
        return result;
    }

    private static CriticalSlip Solve(SlopeGeometry section, CancellationToken cancellation)
    {
        var slip = CriticalSlip.Of(section, cancellation);
        if (slip is null)
        {
            const string Rule =
                "It must stay in the soil, above bedrock and the end of the layers, and something must drive it toward its exit.";
            var (path, problem) = section.Request switch
            {
                { Circle: not null } => ("circle", "cuts off no soil that could slide, between two ends below its centre."),
                { Plane: not null } => ("plane", "cuts off no soil that could slide."),
                _ => ("search", "finds no slip within its limits."),
            };
            Inputs.Refuse(path, $"{problem} {Rule}");
        }

        return slip;
    }

    private static SlopeResult ResultOf(CriticalSlip critical, SeamSlip? seam)
    {
        static SlopePoint Point(Spot spot) => new() { DistanceM = spot.X, LevelM = spot.Y };
        var (section, slip, slicer, factor) = (critical.Section, critical.Slip, critical.Finder.Slicer, critical.SafetyFactor);
        var result = new SlopeResult
        {
            SafetyFactor = factor,
            Method = section.Method,
            Drainage = !section.HasTwoStrengths ? SlopeDrainage.Unspecified
                : section.IsDrained ? SlopeDrainage.Drained : SlopeDrainage.Undrained,
            Circle = CriticalSlip.CircleOf(slip),
            Entry = Point(slicer.Direction > 0 ? slip.Left : slip.Right),
            Exit = Point(slicer.Direction > 0 ? slip.Right : slip.Left),
            DepthM = slicer.DepthM,
            DrivingKnPerM = slicer.DrivingKn,
            ResistingKnPerM = factor * slicer.DrivingKn,
            DeepSlip = critical.Deep,
            SeamSlip = seam,
            Trials = section.Request is { Circle: null, Plane: null } ? critical.Finder.Count : 1,
            Section = SectionDrawing.Of(section, slip, slicer.DepthM, seam?.Points ?? []),
            Provenance = Origin.Of(section.Request),
        };
        foreach (var slice in slicer.Slices)
        {
            result.Slices.Add(new SlopeSlice
            {
                DistanceM = slice.X,
                WidthM = slice.Width,
                BaseLevelM = slice.BaseLevel,
                BaseAngleDeg = Degrees.Atan(slice.Sin / slice.Cos),
                Layer = section.Soils[slice.Soil].Name,
                WeightKnPerM = slice.Weight,
                EffectiveWeightKnPerM = slice.Effective,
                HorizontalKnPerM = slice.Inertia + slice.Thrust,
                CohesionKpa = slice.Cohesion,
                FrictionAngleDeg = section.Soils[slice.Soil].FrictionDeg,
            });
        }

        SlopeMethod[] methods = slip.IsPlane ? [] : [SlopeMethod.Fellenius, SlopeMethod.Bishop, SlopeMethod.InclinedForces];
        result.Comparisons.Add(methods.Select(method => new SlopeComparison { Method = method, SafetyFactor = slicer.SafetyFactor(method) })
            .Where(each => each.SafetyFactor >= 0));
        return result;
    }
}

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

    internal static int TrialsOf(SlopeRequest request) =>
        request.Search is { HasTrials: true } search ? search.Trials : SlipFinder.DefaultTrials;

    private static SlopeResult Calculate(SlopeGeometry section, CancellationToken cancellation)
    {
        var states = Array.ConvertAll(section.States(), state => Solve(state, cancellation));
        var (result, explain) = states.MinBy(state => state.Result.SafetyFactor);
        if (states is [var undrained, var drained])
        {
            (result.UndrainedSafetyFactor, result.DrainedSafetyFactor) = (undrained.Result.SafetyFactor, drained.Result.SafetyFactor);
        }

        explain();
        return result;
    }

    private static (SlopeResult Result, Action Explain) Solve(SlopeGeometry section, CancellationToken cancellation)
    {
        var (request, finder) = (section.Request, new SlipFinder(section));
        bool drives = section.Surface.Levels.Distinct().Count() > 1 || section.Strips.Length + section.Forces.Length > 0
            || section.Seismic > 0;
        if (!drives)
        {
            Inputs.Refuse("surface", "is level, and there is no load and no earthquake, so nothing can slide.");
        }

        Slip? slip = null;
        DeepSlip? deep = null;
        bool atLimit = false;
        if (request.Circle is { } circle)
        {
            slip = GivenCircle.Of(circle, section, finder.Slicer);
            _ = slip is not null && finder.Slicer.Cut(slip.Value, 0);
        }
        else if (finder.Search(TrialsOf(request), cancellation) is [var critical, ..])
        {
            finder.Try(critical);
            if (DeepBehind(section, finder, cancellation) is var (behind, found))
            {
                (critical, deep) = behind.SafetyFactor < critical.SafetyFactor ? (behind, null) : (critical, found);
            }

            (slip, atLimit) = (finder.SlipOf(finder.Try(critical)), finder.IsAtLimit(critical));
        }

        if (slip is null)
        {
            const string Rule =
                "It must stay in the soil, above bedrock and the end of the layers, and something must drive it toward its exit.";
            var (path, problem) =
                request.Circle is not null ? ("circle", "cuts off no soil that could slide, between two ends below its centre.")
                : request.Plane is not null ? ("plane", "cuts off no soil that could slide.")
                : ("search", "finds no slip within its limits.");
            Inputs.Refuse(path, $"{problem} {Rule}");
        }

        var result = ResultOf(section, slip.Value, finder.Slicer);
        result.DeepSlip = deep;
        result.Trials = request.Circle is null && request.Plane is null ? finder.Count : 1;
        return (result, () => new SlopeAccount(section, finder, result).Add(slip.Value, atLimit));
    }

    // In soil with no cohesion a sliver at the face, or at the edge of a load, is often critical, and would hide the slip that matters.
    private static (Trial Trial, DeepSlip Slip)? DeepBehind(SlopeGeometry section, SlipFinder finder, CancellationToken cancellation)
    {
        double depth = finder.Slicer.DepthM;
        if (section.Method == SlopeMethod.Planar || depth > 1.1 * finder.LeastDepthM || depth > section.ScaleM / 4)
        {
            return null;
        }

        var deeper = new SlipFinder(section, section.ScaleM / 2);
        if (deeper.Search(TrialsOf(section.Request), cancellation) is not [var worst, ..])
        {
            return null;
        }

        var circle = CircleOf(deeper.SlipOf(deeper.Try(worst)));
        return (worst, new() { SafetyFactor = worst.SafetyFactor, Circle = circle, DepthM = deeper.Slicer.DepthM });
    }

    private static SlipCircle? CircleOf(Slip slip) =>
        slip.IsPlane ? null : new() { CentreDistanceM = slip.Centre.X, CentreLevelM = slip.Centre.Y, RadiusM = slip.RadiusM };

    private static SlopeResult ResultOf(SlopeGeometry section, Slip slip, Slicer slicer)
    {
        static SlopePoint Point(Spot spot) => new() { DistanceM = spot.X, LevelM = spot.Y };
        double factor = slicer.SafetyFactor(section.Method);
        var result = new SlopeResult
        {
            SafetyFactor = factor,
            Method = section.Method,
            Drainage = !section.HasTwoStrengths ? SlopeDrainage.Unspecified
                : section.IsDrained ? SlopeDrainage.Drained : SlopeDrainage.Undrained,
            Circle = CircleOf(slip),
            Entry = Point(slicer.Direction > 0 ? slip.Left : slip.Right),
            Exit = Point(slicer.Direction > 0 ? slip.Right : slip.Left),
            DepthM = slicer.DepthM,
            DrivingKnPerM = slicer.DrivingKn,
            ResistingKnPerM = factor * slicer.DrivingKn,
            Section = SectionDrawing.Of(section, slip, slicer.DepthM),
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

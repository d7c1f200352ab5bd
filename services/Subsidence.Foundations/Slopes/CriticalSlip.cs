using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>The given slip or the worst one found, in one state of drainage. Its finder's slicer holds its slices.</summary>
/// <param name="IsAtLimit">An end lies on a limit of the search.</param>
internal sealed record CriticalSlip(SlopeGeometry Section, SlipFinder Finder, Slip Slip, bool IsAtLimit = false, DeepSlip? Deep = null)
{
    public double SafetyFactor => Finder.Slicer.SafetyFactor(Section.Method);

    /// <summary>Null where no slip is possible.</summary>
    public static CriticalSlip? Of(SlopeGeometry section, CancellationToken cancellation)
    {
        var finder = new SlipFinder(section);
        if (section.Request.Circle is { } circle)
        {
            return GivenCircle.Of(circle, section, finder.Slicer) is { } given && finder.Slicer.Cut(given, 0)
                ? new(section, finder, given)
                : null;
        }

        if (finder.Search(SlipFinder.TrialsOf(section.Request), cancellation) is not [var critical, ..])
        {
            return null;
        }

        finder.Try(critical);
        DeepSlip? deep = null;
        if (DeepBehind(section, finder, cancellation) is var (behind, found))
        {
            (critical, deep) = behind.SafetyFactor < critical.SafetyFactor ? (behind, null) : (critical, found);
        }

        return new(section, finder, finder.SlipOf(finder.Try(critical)), finder.IsAtLimit(critical), deep);
    }

    /// <summary>Null for a plane.</summary>
    public static SlipCircle? CircleOf(Slip slip) =>
        slip.IsPlane ? null : new() { CentreDistanceM = slip.Centre.X, CentreLevelM = slip.Centre.Y, RadiusM = slip.RadiusM };

    // In soil with no cohesion a sliver at the face, or at the edge of a load, is often critical, and would hide the slip that matters.
    private static (Trial Trial, DeepSlip Slip)? DeepBehind(SlopeGeometry section, SlipFinder finder, CancellationToken cancellation)
    {
        double depth = finder.Slicer.DepthM;
        if (section.Method == SlopeMethod.Planar || depth > 1.1 * finder.LeastDepthM || depth > section.ScaleM / 4)
        {
            return null;
        }

        var deeper = new SlipFinder(section, section.ScaleM / 2);
        if (deeper.Search(SlipFinder.TrialsOf(section.Request), cancellation) is not [var worst, ..])
        {
            return null;
        }

        var circle = CircleOf(deeper.SlipOf(deeper.Try(worst)));
        return (worst, new() { SafetyFactor = worst.SafetyFactor, Circle = circle, DepthM = deeper.Slicer.DepthM });
    }
}

using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Slopes;

/// <summary>Slips of other shapes than the method's own, so that a slope does not pass because the wrong shape was sought.</summary>
/// <param name="CircleFactor">Of the critical circle, where planes were sought.</param>
internal sealed record OtherSlips(double? CircleFactor, SeamSlip? Seam)
{
    /// <param name="states">One section, in each state of drainage.</param>
    public static OtherSlips Of(SlopeGeometry[] states, CancellationToken cancellation)
    {
        var request = states[0].Request;
        if (request.Circle is not null || request.Plane is not null)
        {
            return new(null, null);
        }

        bool isFree = request.GravityBase is null
            && request.Search is null or { HasEntryFromM: false, HasEntryToM: false, HasExitFromM: false, HasExitToM: false };
        var seams = states.Select(state => isFree ? new SeamFinder(state).Search(cancellation) : null).OfType<SeamSlip>();
        return new(
            request.Method == SlopeMethod.Planar ? states.Min(state => ByCircles(state, cancellation)) : null,
            seams.MinBy(seam => seam.SafetyFactor));
    }

    /// <param name="required">The safety factor that a method needs.</param>
    /// <returns>Sentences for the summary, each with a space before it.</returns>
    public string Check(Func<SlopeMethod, double> required, Worksheet sheet)
    {
        string Say(string name, string slip, string formula, double factor, SlopeMethod like, string clause)
        {
            sheet.Section($"The worst {slip}");
            sheet.Step("Safety factor", "Fs", formula, factor, "", clause);
            sheet.CheckFactor(name, $"of the worst {slip}", required(like), factor, clause);
            return $" The worst {slip} has {Rounded(factor, 4)}, {(sheet.Checks[^1].Passes ? "which meets" : "short of")} the "
                + $"{Exact(required(like))} required.";
        }

        string said = CircleFactor is not double circle ? ""
            : Say("circular_slip", "circle", "simplified Bishop", circle, SlopeMethod.Bishop, "6-2-1");
        if (Seam is { } seam)
        {
            string corners = string.Join(", ", seam.Points.Select(point => $"({N(point.DistanceM)}, {N(point.LevelM)})"));
            string formula = $"Janbu's f0·Σ(c·b + W′·tan φ)·sec²α/(1 + tan α·tan φ/F) / Σ(W′·tan α + H), through {corners}";
            said += Say("weak_seam", $"block on '{seam.Layer}'", formula, seam.SafetyFactor, SlopeMethod.Planar, "");
        }

        return said;
    }

    // A sliver at a sand face is a plane in all but name, and is left to the planes.
    private static double? ByCircles(SlopeGeometry planar, CancellationToken cancellation)
    {
        var request = planar.Request.Clone();
        request.Method = SlopeMethod.Bishop;
        var critical = CriticalSlip.Of(new(request, planar.Strata, planar.IsDrained), cancellation);
        return critical?.Deep?.SafetyFactor ?? critical?.SafetyFactor;
    }
}

using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Forecasting.Strain;

/// <summary>The summary, findings and steps of a strain result.</summary>
internal static class StrainExplanation
{
    private const int MostPointsInSteps = 25;

    // The code's "marked" change of bedrock depth, taken as a quarter of the depth within ten times the depth.
    private const double MarkedChange = 0.25;
    private const double NearBending = 0.9;
    private const double GreatestFissureStrain = 0.007;

    public static void AddTo(StrainResult result, StrainRequest request)
    {
        var explanation = new Explanation();
        SectionDoubts.Add(request, explanation);
        ExplainInputs(result, request, explanation);
        ExplainLimits(result, request, explanation);
        AddSteps(result, explanation);
        result.Summary = Summarise(result);
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
    }

    public static string Summarise(StrainResult result)
    {
        string tension = result.PeakTension is { } most ? $"The greatest tension is {Describe(most)}" : "There is no tension";
        string compression = result.PeakCompression is { } least
            ? $"the greatest compression is {Describe(least)}"
            : "there is no compression";
        string limit = result.RaftRequired
            ? $"Where strain exceeds the allowable {Percent(result.AllowableStrain)}, a building needs a raft."
            : $"Strain stays within the allowable {Percent(result.AllowableStrain)}.";
        return $"{tension}, and {compression}. {limit}{(result.FissuresExpected ? " The ground is expected to fissure." : "")}";
    }

    public static string Describe(SectionPeak peak) => $"{Percent(Math.Abs(peak.Value))} at {Rounded(peak.DistanceM, 6)} m";

    private static void ExplainInputs(StrainResult result, StrainRequest request, Explanation explanation)
    {
        ExplainScheme(result, request, explanation);
        if (!result.HasK)
        {
            explanation.Note(
                    "displacements_given",
                    "Strain comes from the given horizontal displacements; k and bedrock depth play no part.")
                .Citing(Clause("5-6"));
            return;
        }

        if (!request.HasK)
        {
            explanation.Note("k_default", "k is not given, so it is 2/3, between shear (0) and bending (1).").Citing(Clause("5-6-8"))
                .About("k");
        }

        double deepest = result.Points.Max(point => point.BedrockDepthM);
        double relief = deepest - result.Points.Min(point => point.BedrockDepthM);
        bool steep = result.Points.Zip(result.Points.Skip(1))
            .Any(pair => 10 * Math.Abs(pair.Second.BedrockDepthM - pair.First.BedrockDepthM)
                >= MarkedChange * (pair.Second.DistanceM - pair.First.DistanceM));
        if (relief == 0)
        {
            explanation.Note(
                    "bedrock_uniform",
                    "Bedrock lies at one depth, where the code asks for no check of strain. It is given anyway.")
                .Citing(Clause("5-6-8-3"));
        }
        else if (steep && relief >= MarkedChange * deepest && result.K < NearBending)
        {
            explanation.Warn(
                    "bending_dominates",
                    $"Bedrock depth changes by {Rounded(relief)} m, and markedly within ten times its depth, so bending may dominate. k is "
                    + $"then nearer 1 than the {Rounded(result.K)} used, and strain greater in proportion.")
                .Citing(Clause("5-6-8-5")).About("k").With("relief_m", relief);
        }
    }

    private static void ExplainScheme(StrainResult result, StrainRequest request, Explanation explanation)
    {
        if (request.Scheme == DifferenceScheme.Unspecified)
        {
            explanation.Note(
                    "scheme_default",
                    "Slopes are centred, which is exact for a parabola. The code's own example uses forward ones.")
                .About("scheme");
        }

        if (request.Scheme != DifferenceScheme.Forward)
        {
            return;
        }

        List<double> gaps = [.. result.Points.Zip(result.Points.Skip(1), (from, to) => to.DistanceM - from.DistanceM)];
        if (gaps.Max() > 1.01 * gaps.Min())
        {
            explanation.Warn(
                    "forward_on_uneven_spacing",
                    "Forward differences misstate strain on uneven spacing. Compare the centred scheme.")
                .About("scheme");
        }

        if (!result.Points[^1].HasHorizontalStrain)
        {
            explanation.Note(
                    "section_end_unknown",
                    "Nothing is known beyond the last point, so forward differences give no strain near it.")
                .About("section");
        }
    }

    public static void ExplainLimits(StrainResult result, StrainRequest request, Explanation explanation)
    {
        if (!request.HasFissureStrain)
        {
            explanation.Note("fissure_strain_default", "Fissures start at a strain of 0.2 to 0.7 %; the lower value is used.")
                .Citing(Clause("5-6")).About("fissure_strain");
        }

        if (result.FissureStrain > GreatestFissureStrain)
        {
            explanation.Warn(
                    "fissure_strain_high",
                    $"A fissure strain of {Percent(result.FissureStrain)} is above the code's 0.2 to 0.7 %, so fissures may be missed. "
                    + "A bare number is a fraction: write a percentage with its sign.")
                .Citing(Clause("5-6")).About("fissure_strain");
        }

        var worst = new[] { result.PeakTension, result.PeakCompression }.OfType<SectionPeak>().MaxBy(peak => Math.Abs(peak.Value));
        if (worst is not null && result.RaftRequired)
        {
            explanation.Warn(
                    "strain_above_allowable",
                    $"Strain along the section reaches {Describe(worst)}. "
                    + $"Where it exceeds {Percent(result.AllowableStrain)}, a raft is required.")
                .Citing(Clause("7-5")).With("strain", worst.Value).With("distance_m", worst.DistanceM);
        }

        if (result.FissuresExpected)
        {
            explanation.Warn(
                    "fissures_expected",
                    $"Tension along the section reaches {Describe(result.PeakTension)}; the ground fissures from "
                    + $"{Percent(result.FissureStrain)}.")
                .Citing(Clause("5-6")).With("strain", result.PeakTension.Value).With("distance_m", result.PeakTension.DistanceM);
        }

        if (worst is not null && StrainLimits.Exceeds(worst.Value, StrainLimits.Severe))
        {
            explanation.Warn("strain_severe", $"Where strain exceeds {Percent(StrainLimits.Severe)}, also {StrainLimits.SevereAdvice}.")
                .Citing(Clause("7-5"));
        }
    }

    private static void AddSteps(StrainResult result, Explanation explanation)
    {
        bool forward = result.Scheme == DifferenceScheme.Forward;
        double?[] peaks = [result.PeakTension?.DistanceM, result.PeakCompression?.DistanceM, result.PeakGradient.DistanceM];
        string slope = forward ? "(SUB₂ − SUB₁) / L, to the next point" : "slope of the parabola through three points";
        string strain = forward ? "(δh₂ − δh₁) / L, to the next point" : result.HasK ? "k·(H·SUB″ + H′·θ), from those parabolas" : slope;
        explanation.Section("Horizontal strain along the section");
        foreach (var point in result.Points.Where(point => result.Points.Count <= MostPointsInSteps || peaks.Contains(point.DistanceM)))
        {
            string at = $"at {Exact(point.DistanceM)} m";
            if (point.HasGradient)
            {
                explanation.Step($"Gradient {at}", "θ", slope, point.Gradient, "", Clause("5-6-8"));
            }

            if (point.HasGradient && result.HasK)
            {
                string formula = $"k·H·θ = {Rounded(result.K, 4)} × {Exact(point.BedrockDepthM)} × {Rounded(point.Gradient, 4)}";
                explanation.Step($"Displacement {at}", "δh", formula, point.HorizontalDisplacementM, "m", Clause("5-6-8"));
            }

            if (point.HasHorizontalStrain)
            {
                explanation.Step($"Strain {at}", "εh", strain, point.HorizontalStrain, "", Clause("5-6-8"));
            }
        }
    }
}

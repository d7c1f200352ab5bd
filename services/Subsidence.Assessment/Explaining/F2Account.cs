using Subsidence.Assessment.Sites;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Explaining;

/// <summary>F2, and where it came from.</summary>
internal static class F2Account
{
    public static F2Estimate Of(AssessRequest request, Explanation explanation)
    {
        var f2 = Unevenness.Of(request);
        var estimate = new F2Estimate { Value = f2.Value, Source = f2.Source, Low = f2.Low, High = f2.High };
        estimate.Buildings.Add(Unevenness.Survey(request));
        estimate.Summary = Summarise(request, estimate);
        explanation.Section("Unevenness of subsidence");
        foreach (var (shown, given) in estimate.Buildings.Zip(request.Site.CrackSurvey))
        {
            string formula =
                $"(Δ − Δs) / (SUB·F1) = ({Rounded(shown.DifferentialSettlementM)} − {Exact(given.OwnDifferentialSettlementM)}) / "
                + $"({Exact(given.PastSubsidenceM)} × {Exact(given.HasF1 ? given.F1 : 1)})";
            explanation.Step($"From {shown.Name}, at damage grade {shown.DamageGrade}", "F2", formula, shown.F2, "", Clause("5-5"));
        }

        string source = f2.Source switch
        {
            F2Source.Given => "given",
            F2Source.CrackSurvey => "mean of the surveyed buildings",
            F2Source.Setting => "from the setting",
            _ => "1/10, for want of information",
        };
        explanation.Step("Share of subsidence that is uneven", "F2", source, f2.Value, "", Clause("5-5"));
        _ = f2.Source switch
        {
            F2Source.CrackSurvey => explanation.Note("f2_from_survey", estimate.Summary).Citing(Clause("5-5")).About("site.crack_survey"),
            F2Source.Setting => explanation.Note("f2_from_setting", estimate.Summary).Citing(Clause("5-5-7")).About("site.setting"),
            F2Source.Default => explanation.Warn("f2_default", estimate.Summary).Citing(Clause("5-5-7")).About("site.f2"),
            _ => null,
        };
        Question(request, estimate, explanation);
        return estimate;
    }

    private static string Summarise(AssessRequest request, F2Estimate f2)
    {
        string value = $"F2 is {Rounded(f2.Value)} (1/{Rounded(1 / f2.Value)})", reasons = Wording.Join(Unevenness.ReasonsForMost(request));
        return f2.Source switch
        {
            F2Source.Given => $"{value}, as given.",
            F2Source.CrackSurvey when f2.Buildings.Average(building => building.F2) < f2.Value / 2 =>
                $"{value}, the least usual value: the surveyed buildings show no damage beyond that of their own weight.",
            F2Source.CrackSurvey =>
                $"{value}, the mean from the survey of buildings nearby. Their damage allows anything from {Rounded(f2.Low)} to "
                + $"{Rounded(f2.High)}.",
            F2Source.Setting when reasons.Length > 0 => $"{value}, the top of its range, because {reasons}.",
            F2Source.Setting when request.Site.Setting.Position == PlainPosition.Middle =>
                $"{value}, the bottom of its range, as in mid-plain.",
            F2Source.Setting => $"{value}, halfway through its range, for a site between the edge and the middle of the plain.",
            _ =>
                $"{value}, the top of its range, because nothing is known of it. A survey of cracks nearby could lower it up to sevenfold.",
        };
    }

    private static void Question(AssessRequest request, F2Estimate f2, Explanation explanation)
    {
        string reasons = Wording.Join(Unevenness.ReasonsForMost(request));
        if (f2.Value is < 0.97 * Unevenness.Least or > 1.03 * Unevenness.Most)
        {
            explanation.Warn("f2_unusual", $"F2 is {Rounded(f2.Value)}, outside the usual 1/70 to 1/10.").Citing(Clause("5-5-7"))
                .About("site.f2");
        }

        if (f2.Source == F2Source.Given && f2.Value < Unevenness.Most / 2 && reasons.Length > 0)
        {
            explanation.Warn(
                    "f2_low_for_setting",
                    $"F2 is given as {Rounded(f2.Value)}, but the code suggests about 1/10 because {reasons}.")
                .Citing(Clause("5-5-7")).About("site.f2");
        }
    }
}

using Subsidence.Assessment;
using Subsidence.Files;
using Subsidence.Jobs;

namespace Subsidence.Field.Tests;

/// <summary>The Holly site with its published parameters, against Sneed's (2008) model and the extensometer.</summary>
public class HollyTests
{
    private static readonly Lazy<AssessResult> Result = new(() =>
        AssessJob.Create(StudyFile.Read<AssessRequest>(Path.Combine(Checkout.Root, "tests", "field", "holly.yaml")).Request)
            .RunInPlace<AssessResult>());

    [SharedFact]
    public void Compaction1908To2006_IsALittleAboveThePublishedModel()
    {
        // Three cells in a thick clay miss the early compaction at its faces, so the published figures are lower bounds of a
        // converged solution. The forecast counts from construction, at the last reading, so the past is negative.
        var forecast = Result.Value.Forecast;
        double Past(string name) => -forecast.Layers.Where(layer => layer.Name.StartsWith(name, StringComparison.Ordinal))
            .Sum(layer => layer.Compaction.ValuesM[0]);

        Assert.InRange(-forecast.Subsidence.ValuesM[0], 1.42, 1.08 * 1.42);
        Assert.InRange(Past("confining clay"), 0.28, 1.12 * 0.28);

        // A separate finite-difference solution of the aquitard alone gives 0.673 m on three cells (published: 0.66) and 0.722 m on 121.
        Close.To(0.722, Past("thick aquitard"), 0.005);
    }

    [SharedFact]
    public void Compaction1992To2006_MatchesTheExtensometer()
    {
        var comparison = Assert.Single(Result.Value.Forecast.Comparisons);

        Assert.Equal(5087, comparison.Readings);
        Close.To(0.1881, comparison.MeasuredChangeM, 0, 0.00005);
        Close.To(0.1881, comparison.ComputedChangeM, 0.05);

        // The published model, which was fitted to this record, reaches 1.69 mm.
        Assert.InRange(comparison.RmseM, 0, 2 * 0.00169);
    }

    [SharedFact]
    public void Assessment_RequiresAStudy_AndRulesOutPads()
    {
        var result = Result.Value;

        // The extensometer moved by 13 mm a year. Pads on sand bear (20 − 0.75 × 15) / 0.075 = 117 mm: nine years of that.
        Assert.Equal(StudyNeed.Required, result.Study.Need);
        Assert.False(result.Options.Single(option => option.Name == "pads").Passes);
        Assert.Equal(BuildOutcome.BuildWithMeasures, result.Decision.Outcome);
    }
}

using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Trends;

public class TrendTests
{
    [Theory]
    [InlineData(EmpiricalModel.Linear, 0.03, 0, "")]
    [InlineData(EmpiricalModel.Power, 0.05, 0.7, "")]
    [InlineData(EmpiricalModel.Exponential, 0.02, 0.04, "counted_from_onset: true, onset_year: 1995")]
    [InlineData(EmpiricalModel.Power, 0.05, 1.3, "onset_year: 1995")]
    [InlineData(EmpiricalModel.Exponential, 0.2, 0.02, "onset_year: 1995")]
    public void Record_OfOneForm_IsRankedSoAndForecastByIt(EmpiricalModel model, double b, double x, string settings)
    {
        double onset = settings.Length > 0 ? 1995 : 2000, datum = settings.Contains("counted", StringComparison.Ordinal) ? 0 : 7;
        double Curve(double year) => b * model switch
        {
            EmpiricalModel.Power => Math.Pow(year - onset, x),
            EmpiricalModel.Exponential => Math.Exp(x * (year - onset)),
            _ => year - onset,
        };

        var result = Forecast(Request(year => datum + Curve(year), $"empirical: {{{settings}}}"));

        var best = result.Empirical.Fits[0];
        Assert.Equal((model, model, onset), (best.Model, result.Empirical.Model, result.Empirical.OnsetYear));
        Close.To(b, best.B, 2e-3);
        Close.To(x, best.X, 1e-3);
        Close.To(Curve(2040) - Curve(2020), result.Subsidence.ValuesM[^1], 2e-3);
        Close.To(result.Subsidence.ValuesM[^1], result.Distribution.P50, 2e-3);
        Assert.Equal(
            result.Empirical.Fits.Select(fit => Math.Round(fit.RmseM, 9)).Order(),
            result.Empirical.Fits.Select(fit => Math.Round(fit.RmseM, 9)));
        Assert.Equal(settings.Length == 0, result.Findings.Any(finding => finding.Code == "onset_assumed"));
        Assert.Contains(result.Findings, finding => finding is { Code: "beyond_half_the_record", Clause: "BHRC-02-104-00 4-1-7" });
    }

    [Fact]
    public void PowerFit_IsTheCodesLineInLogarithms_WithoutZerosAndNegatives()
    {
        var result = Forecast("""
            observations: [{subsidence: {years: [0, 0.5, 1, 10, 100], values_m: [0, -0.001, 0.01, 0.2, 1]}}]
            report_years: [110]
            """);

        // log S is −2, −0.699 and 0 at log t of 0, 1 and 2: the slope is 1, through a mean of −0.8997.
        var power = result.Empirical.Fits.Single(fit => fit.Model == EmpiricalModel.Power);
        Close.To(1, power.X, 1e-9);
        Close.To(Math.Pow(10, -1.89966), power.B, 1e-4);
        Assert.Contains(
            "leave out 2 of the 5",
            result.Findings.Single(finding => finding.Code == "readings_without_logarithm").Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Exponential_ThatRunsAway_IsCritical()
    {
        var result = Forecast(
            Request(year => 0.01 * Math.Exp(0.15 * (year - 2000)), "empirical: {counted_from_onset: true, onset_year: 2000}"));

        Assert.Contains(result.Findings, finding => finding is { Code: "trend_runs_away", Severity: Severity.Critical });
    }

    [Fact]
    public void Record_ThatFollowsTheHead_IsForecastFromItsUncertainFuture()
    {
        var result = Forecast(Request(year => 0.02 * (year < 2010 ? 2 * (year - 2000) : 20 + (0.3 * (year - 2010))), """
            ground: {aquifers: [{name: main, water_depth: {years: [2000, 2010, 2020], values_m: [5, 25, 28]}}]}
            uncertainty: {variables: [{input: "ground.aquifers[main].future.decline_m_per_year", uniform: {min: 0, max: 1}}]}
            """));

        Assert.Equal(EmpiricalModel.HeadDecline, result.Empirical.Model);
        Close.To(0.02 * 20 * 0.5, result.Subsidence.ValuesM[^1], 1e-6);
        Close.To(0.02 * 20 * 0.95, result.Distribution.P95, 0.03);
    }

    [Fact]
    public void Record_ThatFollowsThePumping_IsForecastFromItsFutureRate()
    {
        var result = Forecast(Request(year => 1e-9 * (year < 2010 ? 1e7 * (year - 2000) : 1e8 + (4e7 * (year - 2010))), """
            empirical: {pumping: [{year: 2000, volume_m3: 1e8}, {year: 2010, volume_m3: 4e8}], future_pumping_m3_per_year: 5e6}
            """));

        Assert.Equal(EmpiricalModel.PumpedVolume, result.Empirical.Model);
        Close.To(1e-9 * 5e6 * 20, result.Subsidence.ValuesM[^1], 1e-6);
    }

    [Fact]
    public void Band_OfAWanderingRecord_HoldsTheTruthAboutNineTimesInTen()
    {
        var random = new Random(3);
        double Normal() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        int held = Enumerable.Range(0, 60).Count(_ =>
        {
            double level = 0;
            double[] truth = [.. Enumerable.Range(0, 41).Select(_ => level += 0.03 + (0.006 * Normal()))];
            var band = Forecast(
                Request(
                    year => truth[(int)year - 2000] + (0.002 * Normal()),
                    "hindcast: {skip: true}\nempirical: {model: EMPIRICAL_MODEL_LINEAR}")).Distribution;
            return truth[40] - truth[20] >= band.P05 && truth[40] - truth[20] <= band.P95;
        });

        Assert.InRange(held, 48, 59);
    }

    [Fact]
    public void Hindcast_OfARecordThatLevelsOff_ReportsTheMissBesideTheStraightLines()
    {
        var result = Forecast(Request(year => 0.05 * (Math.Min(year, 2016) - 2000), "hindcast: {cutoff_year: 2016}"));

        // Both go on at 50 mm a year, and miss the four withheld readings by 1, 2, 3 and 4 times that.
        Assert.Equal((4, 0), (result.Hindcast.Readings, result.Hindcast.Coverage));
        Close.To(0.05 * Math.Sqrt(7.5), result.Hindcast.RmseM, 1e-3);
        Close.To(0.05 * Math.Sqrt(7.5), result.Hindcast.StraightLineRmseM, 1e-9);
        Assert.Contains(result.Findings, finding => finding.Code == "hindcast_outside_band");
    }

    [Fact]
    public void LineOfSight_At39Degrees_IsProjectedToTheVertical()
    {
        var result = Forecast("""
            observations: [{name: radar, incidence_deg: 39, line_of_sight: {years: [0, 1, 2, 3], values_m: [0, 0.05, 0.1, 0.15]}}]
            report_years: [1]
            """);

        Close.To(0.0643, result.Subsidence.ValuesM[0], 1e-3);
        Assert.Contains(
            "64.3 mm/year down",
            result.Findings.Single(finding => finding.Code == "line_of_sight_projected").Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Ground_ThatRisesWhileHeadsFall_PromptsAQuestionAboutTheSign()
    {
        var result = Forecast(
            Request(
                year => -0.02 * (year - 2000),
                "ground: {aquifers: [{name: main, water_depth: {years: [2000, 2020], values_m: [5, 25]}}]}"));

        Assert.Contains(result.Findings, finding => finding is { Code: "observation_sign_doubtful", Severity: Severity.Critical });
    }

    [Fact]
    public void Record_ThatNeverMoves_ForecastsNothing() => Close.To(0, Forecast(Request(_ => 3, "")).Distribution.P50, 0, 1e-6);

    [Theory]
    [InlineData("years: [1, 2], values_m: [0, 1]", "", "has only 2 readings")]
    [InlineData("years: [1, 2, 3], values_m: [0, 1, 2]", "hindcast: {cutoff_year: 1.5}", "leaves 1 readings")]
    [InlineData("years: [1, 2, 3], values_m: [0, 1, 2]", "scenarios: [{kind: SCENARIO_KIND_RECOVERY}]", "needs a soil column")]
    [InlineData(
        "years: [1, 2, 3], values_m: [0, 1, 2]",
        "empirical: {model: EMPIRICAL_MODEL_HEAD_DECLINE}\nground: {aquifers: [{name: a, water_depth: {years: [7, 8], values_m: [1, 2]}}]}",
        "no dates in common")]
    public void BadInput_IsRefusedWithItsCause(string series, string rest, string cause) =>
        Assert.Contains(cause, Refusal($"observations: [{{subsidence: {{{series}}}}}]\n{rest}"), StringComparison.Ordinal);

    /// <summary>Yearly readings from 2000 to 2020, forecast from then to 2040.</summary>
    private static ForecastRequest Request(Func<double, double> reading, string rest)
    {
        var request = Yaml.Parse<ForecastRequest>($"datum_year: 2020\nreport_years: [2030, 2040]\n{rest}");
        double[] years = [.. Enumerable.Range(2000, 21).Select(year => (double)year)];
        request.Observations.Add(
            new Observation { Subsidence = new LengthSeries { Years = { years }, ValuesM = { years.Select(reading) } } });
        return request;
    }
}

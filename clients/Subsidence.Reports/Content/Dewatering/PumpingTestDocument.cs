using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Dewatering;

internal static class PumpingTestDocument
{
    private const int MostDots = 400;

    private static readonly Axis Time = new("Time", Measure.Fixed("days")) { IsLogarithmic = true };

    private static readonly Dictionary<string, (string Name, Measure Measure)> Properties = new()
    {
        ["transmissivity_m2_per_day"] = ("Transmissivity", Measure.Feet("m²/day", "ft²/day", 2)),
        ["storativity"] = ("Storativity", Measure.Plain),
        ["horizontal_permeability_m_per_day"] = ("Permeability", Measure.Permeability),
        ["specific_storage_per_m"] = ("Specific storage", Measure.PerLength),
        ["resistance_days"] = ("Resistance of the aquitard", Measure.Fixed("days")),
        ["leakage_factor_m"] = ("Leakage factor", Measure.Length),
    };

    public static Document Of(PumpingTestRequest request, PumpingTestResult result)
    {
        var known = result.Intervals.Where(interval => Properties.ContainsKey(interval.Name)).ToList();
        string Say(FittedInterval interval, double value) => Properties[interval.Name].Measure.Si.Say(value);
        string aquifer = $"{(result.Model == AquiferModel.Unconfined ? "an" : "a")} {Words(result.Model)} aquifer";
        var (headline, tone) = result.Findings.Max(finding => (Severity?)finding.Severity) switch
        {
            Severity.Critical => ($"The readings are not those of {aquifer}: do not use this fit.", Tone.Bad),
            var gravest => ($"Fitted as {aquifer}.", gravest == Severity.Warning ? Tone.Caution : Tone.Good),
        };
        return new Document("Pumping test", request.Title, headline, result.Provenance)
        {
            Tone = tone,
            Sentences = [result.Summary],
            Figures =
            [
                .. known.Select(
                    interval => new KeyFigure(Properties[interval.Name].Name, interval.Value, Properties[interval.Name].Measure)),
            ],
            Sections =
            [
                new(
                    "The fit",
                    Table.Of("properties", $"The aquifer, with intervals of {Figure.Percent(result.Confidence)}", known, Shown.InSummary)
                        .Text("Property", interval => Properties[interval.Name].Name)
                        .Prose("Best fit", interval => Say(interval, interval.Value))
                        .Prose("From", interval => Say(interval, interval.Lower))
                        .Prose("To", interval => Say(interval, interval.Upper)).Build(),
                    new Chart(
                        "Readings, and the fit",
                        Time,
                        new Axis("Drawdown", Measure.Length) { IsDownward = true, ShowsZero = true },
                        result.Piezometers.SelectMany((fit, index) => new Trace?[]
                        {
                            Spots(fit, index, at => fit.DrawdownM[at]),
                            Drawn(fit, at => fit.FittedM[at], (days, values) => new Line("", days, values, Palette.At(index))),
                        })),
                    new Chart(
                        "Read less fitted",
                        Time,
                        new Axis("Misfit", Measure.Settlement) { ShowsZero = true },
                        result.Piezometers.Select((fit, index) => Spots(fit, index, at => fit.DrawdownM[at] - fit.FittedM[at]))),
                    FlowTables.Balance(result.Balance, Measure.Volume, "Where the water came from, by the fit"),
                    Table.Of(
                        "readings",
                        "Readings",
                        result.Piezometers.SelectMany(fit => Rows(fit.TimesDays.Count), (fit, at) => (fit, at)),
                        Shown.InFiles)
                        .Text("Piezometer", row => row.fit.Name)
                        .Number("Time", Time.Measure, row => row.fit.TimesDays[row.at])
                        .Number("Drawdown", Measure.Length, row => row.fit.DrawdownM[row.at])
                        .Number("Fitted", Measure.Length, row => row.fit.FittedM[row.at]).Build()),
                TestInputs(request),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static Section TestInputs(PumpingTestRequest request)
    {
        List<(double Day, double Rate)> rates = request.Schedule.Count > 0
            ? [.. request.Schedule.Select(setting => (setting.StartDay, setting.RateM3PerDay))]
            : [(0, request.RateM3PerDay)];
        rates.AddRange(request.HasEndDay ? [(request.EndDay, 0)] : []);
        return new Section(
            "What was given",
            Table.Of("given-rates", "The pump", rates)
                .Label("From day", step => step.Day)
                .Number("Rate", Measure.Feet("m³/day", "ft³/day", 3), step => step.Rate).Build(),
            Table.Of("given-piezometers", "The piezometers", request.Piezometers)
                .Text("Piezometer", tube => tube.Name)
                .Number("Distance", Measure.Length, tube => tube.DistanceM)
                .Number(
                    $"From the image in the {Words(request.Boundary)}",
                    Measure.Length,
                    tube => If(tube.HasImageDistanceM, tube.ImageDistanceM))
                .Number("Thickness of the aquifer", Measure.Length, _ => If(request.HasThicknessM, request.ThicknessM))
                .Label("Readings", tube => tube.Readings.Count).Build());
    }

    private static Trace? Spots(PiezometerFit fit, int index, Func<int, double> value) =>
        Drawn(fit, value, (days, values) => new Dots(fit.Name, days, values, Palette.At(index)));

    // A logger's record is thinned to about so many readings, evenly in the logarithm of time.
    private static Trace? Drawn(PiezometerFit fit, Func<int, double> value, Func<double[], double[], Trace> trace)
    {
        int[] shown = [.. Rows(fit.TimesDays.Count).Where(at => fit.TimesDays[at] > 0)
            .DistinctBy(at => fit.TimesDays.Count <= MostDots ? at : (int)Math.Floor(MostDots / 10 * Math.Log(fit.TimesDays[at])))];
        return shown.Length == 0 ? null : trace([.. shown.Select(at => fit.TimesDays[at])], [.. shown.Select(value)]);
    }
}

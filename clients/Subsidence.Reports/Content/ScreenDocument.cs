using System.Globalization;
using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Maps;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content;

internal static class ScreenDocument
{
    private static readonly (ParcelVerdict, string, string)[] Verdicts =
    [
        (ParcelVerdict.Build, "Build", Palette.Sky),
        (ParcelVerdict.BuildWithMeasures, "Build with measures", "#f0c33c"),
        (ParcelVerdict.DoNotBuild, "Do not build", "#a33200"),
        (ParcelVerdict.Undecided, "Undecided", Palette.Purple),
        (ParcelVerdict.NotEnoughData, "Not enough data", MapLayer.NoValueColour),
        (ParcelVerdict.Error, "Faulty parcel", Palette.Ink),
    ];

    public static Document Of(ScreenRequest request, ScreenResult result)
    {
        var (money, design) = (Measure.Fixed(result.Currency), result.Scenarios[0]);
        string Say(CityTotal total) =>
            $"{$"{Sum(total.Expected)} {result.Currency}".TrimEnd()} (nine times in ten, {Sum(total.P05)} to {Sum(total.P95)})";
        var all = Parcels(result, result.Parcels, "parcels", "Parcels", Shown.InFiles);
        return new Document("Subsidence screening", request.Title, result.Headline, result.Provenance)
        {
            Sentences = design.Loss is null ? [] :
            [
                $"Under '{design.Name}', building everywhere as on stable land would lose {Say(design.Loss)}. "
                + $"With the foundations of least life-cycle cost, subsidence costs {Say(design.CostWithMeasures)}.",
                .. result.Scenarios.Skip(1).Select(
                    other => $"'{other.Name}' would save {Say(other.LossAvoided)} of that loss, or {Say(other.CostAvoided)} of that cost."),
            ],
            Figures =
            [
                .. design.Verdicts.Where(count => count.Parcels > 0)
                    .Select(count => new KeyFigure(NameOf(count.Verdict), $"{count.Parcels:n0}")),
            ],
            Sections =
            [
                new("Map", new ParcelMap(result.Parcels, [.. Layers(result, money)], all), all),
                new("The city under each scenario", Counts(result), Totals(result)),
                new(
                    "Worst parcels",
                    Parcels(
                        result,
                        result.WorstParcels.Select(index => result.Parcels[index]),
                        "worst-parcels",
                        "The parcels with most to lose",
                        Shown.InSummary)),
                GivenBlocks.Of("What holds where a parcel says nothing else", SettingsOf(request)),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
            Attachments = [("result.geojson", stream => GeoJson.Write(result, stream)), .. ParcelStudies.Of(result)],
        };
    }

    // The maps and records are too long to list, and are among the input files.
    private static ScreenRequest SettingsOf(ScreenRequest request) => new()
    {
        Survey = request.Survey,
        Site = request.Site,
        Building = request.Building,
        Costs = request.Costs,
        Options = { request.Options },
        Search = request.Search,
        Criteria = request.Criteria,
        Scenarios = { request.Scenarios },
    };

    // A screening's totals are good to three figures at best.
    private static string Sum(double money) => Math.Abs(money) < 1000
        ? Figure.Rounded(money)
        : double.Parse(money.ToString("e2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            .ToString("n0", CultureInfo.InvariantCulture);

    private static string NameOf(ParcelVerdict verdict) => Array.Find(Verdicts, known => known.Item1 == verdict).Item2 ?? "";

    private static string Known(Enum value) => Convert.ToInt32(value, null) == 0 ? "" : Words(value);

    private static ParcelVerdict VerdictUnder(ParcelResult parcel, int other) =>
        parcel.Scenarios.Count > other ? parcel.Scenarios[other].Verdict : parcel.Verdict;

    private static IEnumerable<MapLayer> Layers(ScreenResult result, Measure money)
    {
        var parcels = result.Parcels;
        IEnumerable<double?> subsidence = parcels.Select(parcel => If(parcel.HasSubsidenceM, parcel.SubsidenceM));
        IEnumerable<double?> everyScenario =
            subsidence.Concat(parcels.SelectMany(parcel => parcel.Scenarios).Select(outcome => (double?)outcome.SubsidenceM));
        yield return MapLayer.OfKinds("Verdict", parcels.Select(parcel => parcel.Verdict), Verdicts);
        yield return MapLayer.OfNumbers("Design subsidence", Measure.Length, subsidence, everyScenario);
        (string Name, Measure Measure, Func<ParcelResult, double?> Value)[] numbers =
        [
            ("Measured rate", Measure.SettlementRate, parcel => If(parcel.HasRateMPerYear, parcel.RateMPerYear)),
            ("Horizontal strain", Measure.Percent, parcel => If(parcel.HasHorizontalStrain, parcel.HorizontalStrain)),
            ("F2", Measure.Plain, parcel => If(parcel.HasF2, parcel.F2)),
            ("Probability of exceedance", Measure.Percent, parcel => If(parcel.HasExceedanceProbability, parcel.ExceedanceProbability)),
            ("Extra life-cycle cost", money, parcel => If(parcel.HasExtraLifeCycleCost, parcel.ExtraLifeCycleCost)),
            ("Expected loss", money, parcel => If(parcel.HasExpectedLoss, parcel.ExpectedLoss)),
            ("Best number of storeys", Measure.Plain, parcel => If(parcel.HasBestStoreys, parcel.BestStoreys)),
        ];
        foreach (var (name, measure, value) in numbers.Where(layer => parcels.Any(parcel => layer.Value(parcel) is not null)))
        {
            yield return MapLayer.OfNumbers(name, measure, parcels.Select(value));
        }

        yield return MapLayer.OfKinds(
            "Need for a study",
            parcels.Select(parcel => parcel.Study),
            (StudyNeed.Required, "Required", Palette.Vermilion),
            (StudyNeed.SurveyNeeded, "InSAR survey first", Palette.Purple),
            (StudyNeed.NotRequired, "Not required", Palette.Sky));
        yield return MapLayer.OfKinds(
            "What the forecast rests on",
            parcels.Select(parcel => parcel.Basis),
            (ForecastBasis.ColumnAndRate, "Column and rate", Palette.Blue),
            (ForecastBasis.ColumnOnly, "Column only", Palette.Orange),
            (ForecastBasis.RateOnly, "Rate only", Palette.Purple));
        foreach (var (other, scenario) in result.Scenarios.Skip(1).Index())
        {
            yield return MapLayer.OfKinds($"Verdict: {scenario.Name}", parcels.Select(parcel => VerdictUnder(parcel, other)), Verdicts);
            yield return MapLayer.OfNumbers(
                $"Design subsidence: {scenario.Name}",
                Measure.Length,
                parcels.Select(parcel => parcel.Scenarios.ElementAtOrDefault(other)?.SubsidenceM),
                everyScenario);
        }
    }

    private static Table Counts(ScreenResult result) => Verdicts.Aggregate(
        Table.Of("verdicts", "Parcels by verdict", result.Scenarios, Shown.InSummary).Text("Scenario", scenario => scenario.Name),
        (table, verdict) =>
            table.Label(verdict.Item2, scenario => scenario.Verdicts.Single(count => count.Verdict == verdict.Item1).Parcels));

    private static Table Totals(ScreenResult result)
    {
        var rows = result.Scenarios.SelectMany(scenario => new (string Scenario, string What, CityTotal? Total)[]
        {
            (scenario.Name, "Loss without measures", scenario.Loss),
            (scenario.Name, "Cost with measures", scenario.CostWithMeasures),
            (scenario.Name, "Loss avoided", scenario.LossAvoided),
            (scenario.Name, "Cost avoided", scenario.CostAvoided),
        });
        return Table.Of(
            "city-totals",
            $"Totals{(result.Currency.Length > 0 ? $", in {result.Currency}" : "")}",
            rows.Where(row => row.Total is not null))
            .Text("Scenario", row => row.Scenario)
            .Text("Total", row => row.What)
            .Number("Expected", Measure.Plain, row => row.Total!.Expected)
            .Number("5 %", Measure.Plain, row => row.Total!.P05)
            .Number("95 %", Measure.Plain, row => row.Total!.P95);
    }

    /// <summary>The table of all parcels has every column; that of the worst has those that fit a page.</summary>
    private static Table Parcels(ScreenResult result, IEnumerable<ParcelResult> parcels, string name, string caption, Shown shown)
    {
        var (money, detail) = (Measure.Fixed(result.Currency), shown == Shown.InFiles ? Shown.InReport : Shown.InFiles);
        var table = Table.Of(name, caption, parcels, shown)
            .Text("Parcel", parcel => parcel.Name)
            .Number("Longitude", Measure.Fixed("°"), parcel => If(parcel.HasLongitudeDeg, parcel.LongitudeDeg), Shown.InFiles)
            .Number("Latitude", Measure.Fixed("°"), parcel => If(parcel.HasLatitudeDeg, parcel.LatitudeDeg), Shown.InFiles)
            .Text("Verdict", parcel => NameOf(parcel.Verdict))
            .Text("Reason", parcel => parcel.Reason, detail)
            .Text("Need for a study", parcel => parcel.Study == StudyNeed.NotEnoughData ? "not known" : Known(parcel.Study), detail)
            .Text("Forecast from", parcel => Known(parcel.Basis), detail)
            .Text("Borehole", parcel => parcel.Borehole, detail)
            .Number("Rate", Measure.SettlementRate, parcel => If(parcel.HasRateMPerYear, parcel.RateMPerYear))
            .Number("Subsidence", Measure.Length, parcel => If(parcel.HasSubsidenceM, parcel.SubsidenceM))
            .Number("Subsidence, 5 %", Measure.Length, parcel => If(parcel.HasSubsidenceP05M, parcel.SubsidenceP05M), detail)
            .Number("Subsidence, 95 %", Measure.Length, parcel => If(parcel.HasSubsidenceP95M, parcel.SubsidenceP95M), detail)
            .Number("Gradient", Measure.Percent, parcel => If(parcel.HasGradient, parcel.Gradient), detail)
            .Number("Strain", Measure.Percent, parcel => If(parcel.HasHorizontalStrain, parcel.HorizontalStrain), Shown.InReport)
            .Number("F2", Measure.Plain, parcel => If(parcel.HasF2, parcel.F2), Shown.InReport)
            .Text(
                "Foundation that passes",
                parcel => parcel.HasSubsidenceM && parcel.RecommendedOption.Length == 0 ? "none" : parcel.RecommendedOption,
                Shown.InReport)
            .Number("P(Δ > Δa)", Measure.Percent, parcel => If(parcel.HasExceedanceProbability, parcel.ExceedanceProbability), detail)
            .Number("Extra cost", money, parcel => If(parcel.HasExtraCost, parcel.ExtraCost), detail)
            .Text("Verdict by cost", parcel => Known(parcel.CostVerdict), detail)
            .Text("Least-cost foundation", parcel => parcel.LeastCostOption, detail)
            .Number("Extra life-cycle cost", money, parcel => If(parcel.HasExtraLifeCycleCost, parcel.ExtraLifeCycleCost), detail)
            .Number("Expected loss", money, parcel => If(parcel.HasExpectedLoss, parcel.ExpectedLoss))
            .Label("Best storeys", parcel => If(parcel.HasBestStoreys, parcel.BestStoreys), detail);
        foreach (var (other, scenario) in result.Scenarios.Skip(1).Index())
        {
            table.Text($"Verdict: {scenario.Name}", parcel => NameOf(VerdictUnder(parcel, other)), detail)
                .Number(
                    $"Subsidence: {scenario.Name}",
                    Measure.Length,
                    parcel => parcel.Scenarios.ElementAtOrDefault(other)?.SubsidenceM,
                    detail);
        }

        return table;
    }
}

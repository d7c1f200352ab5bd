using Subsidence.Core.Inputs;
using Subsidence.Foundations.Loads;

namespace Subsidence.Foundations.Tests.BuildingCode;

public sealed class CombinationTests
{
    private static readonly Reaction[] Loads =
    [
        Of(LoadKind.Dead, 1000), Of(LoadKind.LightLive, 300), Of(LoadKind.Live, 100), Of(LoadKind.RoofLive, 50), Of(LoadKind.Snow, 80),
        Of(LoadKind.Earthquake, 250), Of(LoadKind.VerticalEarthquake, 60),
    ];

    [Theory]
    [InlineData("Srv3", 1480)]
    [InlineData("Comb1", 1400)]
    [InlineData("Comb3", 1880)]
    [InlineData("Comb6", 1578)]
    [InlineData("Ecomb1 (+earthquake)", 1776)]
    [InlineData("Ecomb34 (−earthquake)", 710)]
    public void Combination_MatchesTheHandCalculation(string name, double expected) =>
        Close.To(expected, Vertical(Read(Loads), name), 1e-12);

    [Fact]
    public void Extremes_MatchTheHandCalculation()
    {
        static (double, double) Range(Combination[] set) =>
            (Math.Round(set.Min(each => each.Loads[0].Vertical), 6), Math.Round(set.Max(each => each.Loads[0].Vertical), 6));

        Assert.Equal((710, 1776), Range(Read(Loads).Seismic));
        Assert.Equal((425, 1491.25), Range(Read(Loads).Stability));
        Assert.Equal((650, 1150), Range(Read(Loads, new() { Method = DesignMethod.Lrfd }).WithoutVerticalEarthquake));
    }

    [Fact]
    public void EightEarthquakes_MakeThirtyTwoCombinations() =>
        Assert.Equal(
            32,
            Read([Of(LoadKind.Dead, 1), .. Enumerable.Range(1, 8)
                .Select(order => Of(LoadKind.Earthquake, 1, $"Q{order}"))]).Seismic.Length);

    [Theory]
    [InlineData("TSrv1", 1000 + 9 + 1)]
    [InlineData("TSrv4", 1000 + 100 + 50 + 16 - 1)]
    [InlineData("Tcomb2", 1200 + 50 + 25 + 16 - 1.2)]
    [InlineData("Tcomb5", 1200 + 160 + 80 + 9 + 1)]
    [InlineData("Wcomb1 (+wind)", 1200 + 100 + 25 + 16 + 200)]
    [InlineData("Wcomb14 (−wind)", 900 + 16 - 200)]
    [InlineData("D + 0.75L + 0.45W + 0.75Lr (+wind)", 1000 + 75 + 37.5 + 10 + 90)]
    public void TemperatureSoilAndWind_TakeTheirFactors(string name, double expected) => Close.To(
        expected,
        Vertical(
            Read(
                [Of(LoadKind.Dead, 1000), Of(LoadKind.Live, 100), Of(LoadKind.RoofLive, 50), Of(LoadKind.Soil, 10), Of(
                    LoadKind.Temperature, 1), Of(LoadKind.Wind, 200)]),
            name),
        1e-12);

    [Fact]
    public void SoilPressure_IsHighWhereItAddsToTheEarthquake_AndLowWhereItResists()
    {
        Reaction Pushing(LoadKind kind, string name, double force) => new(Of(kind, 0, name)) { HorizontalAlongXKn = force };

        var loading =
            Read([Pushing(LoadKind.Soil, "west", 10), Pushing(LoadKind.Soil, "east", -30), Pushing(LoadKind.Earthquake, "EX", 100)]);

        Assert.Equal([100 + 16 - 27, -100 + 9 - 48], loading.Seismic[..2].Select(each => Math.Round(each.Loads[0].AlongX, 9)));
    }

    [Fact]
    public void ServiceSoilPressure_MayBeUnfactored() =>
        Close.To(10, Vertical(Read([Of(LoadKind.Soil, 10)], new() { UnfactoredServiceSoilPressure = true }), "Srv1"), 1e-12);

    [Fact]
    public void OwnCombinations_AddToTheCodes_OrReplaceThoseOfTheirUse()
    {
        var design = Yaml.Parse<FoundationDesign>(
            "combinations: [{name: SP1, use: COMBINATION_USE_STRENGTH, factors: [{load_case: dead, factor: 1.2}, {load_case: earthquake, "
            + "factor: 3}]}]");

        Close.To(1950, Vertical(Read(Loads, design), "SP1"), 1e-12);
        Close.To(1400, Vertical(Read(Loads, design), "Comb1"), 1e-12);
        design.ReplaceCombinations = true;
        Assert.Equal(["SP1"], Read(Loads, design).Strength.Select(each => each.Name));
        Close.To(1480, Vertical(Read(Loads, design), "Srv3"), 1e-12);
    }

    private static Reaction Of(LoadKind kind, double vertical, string name = "") => new()
    {
        Column = "C",
        Kind = kind,
        VerticalKn = vertical,
        LoadCase = name,
    };

    private static Loading Read(Reaction[] reactions, FoundationDesign? design = null) =>
        new([new Column { Name = "C" }], reactions, design ?? new(), new Faults());

    private static double Vertical(Loading loading, string name) => loading.All.Single(each => each.Name == name).Loads[0].Vertical;
}

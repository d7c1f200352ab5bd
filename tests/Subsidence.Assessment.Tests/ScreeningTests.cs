namespace Subsidence.Assessment.Tests;

public sealed class ScreeningTests
{
    [Fact]
    public void ExportedParcels_GiveTheSameNumbersUnderAssess()
    {
        var city = Surveyed(Cities.Grid(3));
        city.BedrockDepthM = Cities.Pixels((x, _) => 100 + (0.03 * x));
        city.Parcels.Features[4].Building = new Building { Storeys = 5 };
        (city.FloodLevelM, city.GroundLevelM) = (new Surface { Value = 0 }, Cities.Pixels((_, y) => 0.5 + (y / 1000)));
        var whole = city.Run().Parcels;
        city.Export.Add(whole.Where((_, index) => index % 2 == 0).Select(parcel => parcel.Name));

        var exported = city.Run().Parcels;

        Assert.Equal(5, exported.Count);
        Assert.True(exported.DistinctBy(parcel => parcel.Verdict).Count() > 1);
        Assert.All(exported, parcel =>
        {
            var alone = parcel.StudyRequest.Run();
            (parcel.StudyRequest, parcel.Ground) = (null, null);
            Assert.Equal(whole.Single(other => other.Name == parcel.Name), parcel);
            Assert.Equal(
                ((int)alone.Decision.Outcome, alone.Decision.RecommendedOption, alone.DesignSubsidenceM,
                    alone.ProbabilityVerdict.ExtraCost),
                ((int)parcel.Verdict, parcel.RecommendedOption, parcel.SubsidenceM, parcel.ExtraCost));
            var judged = alone.Options.FirstOrDefault(option => option.Name == parcel.RecommendedOption)
                ?? alone.Options.MaxBy(option => option.AllowableSubsidenceM)!;
            Assert.Equal((judged.ExceedanceProbability, alone.BestStoreys), (parcel.ExceedanceProbability, parcel.BestStoreys));
        });
    }

    [Fact]
    public void Uncertainty_WidensAwayFromRates_AndNoDataIsNeverSafe()
    {
        var city = Cities.With((2000, 2000), (5200, 2000), (7000, 2000));
        city.RatesMPerYear = Cities.Pixels((_, _) => 0.02);

        var result = city.Run();

        static double Width(ParcelResult parcel) => parcel.SubsidenceP95M - parcel.SubsidenceP05M;
        Assert.True(Width(result.Parcels[1]) > 1.1 * Width(result.Parcels[0]));
        Assert.Equal(ForecastBasis.RateOnly, result.Parcels[0].Basis);
        Assert.Equal((ParcelVerdict.NotEnoughData, false), (result.Parcels[2].Verdict, result.Parcels[2].HasSubsidenceM));
        Assert.Contains(result.Findings, finding => finding.Code == "rates_only");
    }

    [Fact]
    public void BadParcels_GetTheirOwnErrors_AndChangeNoOther()
    {
        var city = Surveyed(Cities.Grid(2));
        var sound = city.Run();
        city.Parcels.Features.Add(
        [
            new Parcel(),
            new Parcel { X = Cities.North, Y = Cities.East },
            new Parcel { X = double.NaN, Y = Cities.North },
            new Parcel { X = Cities.East, Y = Cities.North, Building = new() { Storeys = -1 } },
        ]);

        var result = city.Run();

        Assert.Equal(sound.Parcels, result.Parcels.Take(4));
        Assert.Equal(sound.Scenarios[0].Loss, result.Scenarios[0].Loss);
        Assert.All(result.Parcels.Skip(4), parcel => Assert.Equal(ParcelVerdict.Error, parcel.Verdict));
        Assert.Contains("swapped", result.Parcels[5].Reason);
        Assert.Contains("building.storeys", result.Parcels[7].Reason);
    }

    [Theory]
    [InlineData(35.5, 51.23, "x and y changed places")]
    [InlineData(52.5, 35.5, "does not overlap")]
    [InlineData(3_930_000, 520_000, "swapped")]
    public void Layer_SwappedOrElsewhere_IsRefused(double x, double y, string words)
    {
        var city = Cities.With((0, 0));
        city.RatesMPerYear = new Surface { Points = { new SurfacePoint { X = x, Y = y, Value = 0.02 } } };

        var fault = Assert.Single(Assert.Throws<InvalidInputException>(() => city.Run()).Faults);

        Assert.Equal("rates_m_per_year", fault.Path);
        Assert.Contains(words, fault.Description);
    }

    [Fact]
    public void Systems_MayBeMixed()
    {
        // By PROJ, 520000 E 3930000 N of zone 39N.
        const double Longitude = 51.22056035, Latitude = 35.51338240;
        var city = Cities.With((0, 0));
        city.RatesMPerYear = new Surface { Points = { new SurfacePoint { X = Longitude, Y = Latitude, Value = 0.02 } } };

        var parcel = city.Run().Parcels[0];

        Close.To(Longitude, parcel.LongitudeDeg, 0, 2e-7);
        Close.To(Latitude, parcel.LatitudeDeg, 0, 2e-7);
        Assert.Equal(0, parcel.RateDistanceM);
    }

    [Fact]
    public void Totals_KeepTheSpreadOfASharedFuture_AndScenariosDifferByWhatIsAvoided()
    {
        var city = Cities.With(Cities.Grid(20));
        city.RatesMPerYear = Cities.Pixels((x, _) => 0.004 + (x * 2e-6));
        city.Scenarios.Add(new CityScenario { Name = "halved", TrendShare = 0.5 });

        var result = city.Run();

        // Were 400 parcels independent, the band of their sum would be about a tenth of its mean wide.
        var (loss, halved) = (result.Scenarios[0].Loss, result.Scenarios[1]);
        Assert.True(loss.P95 - loss.P05 > loss.Expected);
        Close.To(result.Parcels.Sum(parcel => parcel.ExpectedLoss), loss.Expected, 1e-9);
        Close.To(loss.Expected - halved.Loss.Expected, halved.LossAvoided.Expected, 1e-9);
        Assert.True(halved.LossAvoided.Expected > 0 && halved.LossAvoided.P05 >= 0);
    }

    [Fact]
    public void RatesOfTheWrongSign_AreQuestioned()
    {
        var city = Cities.With(Cities.Grid(2));
        city.RatesMPerYear = Cities.Pixels((_, _) => -0.05);

        Assert.Contains(city.Run().Findings, finding => finding is { Code: "rate_sign_doubtful", Severity: Severity.Critical });
    }

    [Theory]
    [InlineData(0.05, false)]
    [InlineData(0.5, true)]
    public void RatesTenTimesTooGreat_AreQuestioned(double rate, bool isQuestioned)
    {
        var city = Cities.With(Cities.Grid(2));
        city.RatesMPerYear = Cities.Pixels((_, _) => rate);

        Assert.Equal(isQuestioned, city.Run().Findings.Any(finding => finding.Code == "subsidence_implausible"));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(4, true)]
    public void Raft_ThatPassesOnlyAcrossTheBuilding_IsWarnedOf(double lengthRatio, bool isWarned)
    {
        var city = Cities.With(Cities.Grid(1));
        city.RatesMPerYear = Cities.Pixels((_, _) => 0.02);
        city.Building.LengthM = lengthRatio * city.Building.WidthM;

        var result = city.Run();

        Assert.Equal(isWarned, result.Findings.Any(finding => finding.Code == "lengthwise_exceeds"));
        Assert.Equal(isWarned, result.Parcels[0].Reason.Contains("not along it", StringComparison.Ordinal));
    }

    [Fact]
    public void Water_ThatCannotMoveTheColumn_IsRefused_NotCalledStable()
    {
        var (brief, untied) = (Surveyed([(0, 0)]), Surveyed([(0, 0)]));
        brief.Piezometers.ToList().ForEach(well => well.WaterDepth.Years[0] = 2023.5);
        untied.Boreholes[0].Ground.WaterTableDepthM = 10;
        untied.Boreholes[0].Ground.Layers.Where(layer => layer.Aquifer != "").ToList().ForEach(layer => layer.Aquifer = "water_table");

        Assert.Contains("for 2 years", Assert.Throws<InvalidInputException>(() => brief.Run()).Message);
        Assert.Contains("follows the piezometers", Assert.Throws<InvalidInputException>(() => untied.Run()).Message);
    }

    [Fact]
    public void DoubtfulPiezometers_AndFloods_AreNamed()
    {
        var city = Surveyed([(2000, 2000)]);
        city.Piezometers[0].WaterDepth.Years[0] = 2024;
        city.Piezometers[1].WaterDepth.Years[1] = 2010;
        city.Piezometers[2].Aquifer = "deep";
        (city.FloodLevelM, city.GroundLevelM) = (new Surface { Value = 0 }, new Surface { Value = 0.1 });

        var result = city.Run();

        Assert.Superset(
            new HashSet<string> { "head_records_short", "head_records_old", "piezometers_unused" },
            result.Findings.Select(finding => finding.Code).ToHashSet());
        Assert.StartsWith("It would sink to the flood level.", result.Parcels[0].Reason);
    }

    private static ScreenRequest Surveyed(IEnumerable<(double X, double Y)> places)
    {
        var city = Cities.With(places);
        new SyntheticPlain(1).Survey(city, hasRates: true, hasColumn: true);
        return city;
    }
}

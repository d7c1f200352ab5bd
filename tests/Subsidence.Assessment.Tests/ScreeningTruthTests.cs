using Xunit.Abstractions;

namespace Subsidence.Assessment.Tests;

/// <summary>Screenings of made-up plains whose truth is known. The figures printed are those of docs/screening.md.</summary>
public sealed class ScreeningTruthTests(ITestOutputHelper output)
{
    private const int Plains = 60;

    [Theory]
    [InlineData(true, true, 0.15)]
    [InlineData(true, false, 0.3)]
    [InlineData(false, true, 0.5)]
    public void Bands_HoldTheTruthAboutNineTimesInTen(bool hasRates, bool hasColumn, double mostError)
    {
        var futures = new Random(1);
        List<(bool IsHeld, double Error)> parcels = [];
        for (int seed = 0; seed < Plains; seed++)
        {
            var (plain, city) = (new SyntheticPlain(seed), Cities.With(Cities.Grid(3)));
            plain.Survey(city, hasRates, hasColumn);

            // The future is drawn from the law that the scenario states: a mean of 1, give or take 30 %.
            double spread = Math.Sqrt(Math.Log(1.09)), median = Math.Exp(-spread * spread / 2);
            double share = median * Math.Exp(spread * futures.Gaussian());
            parcels.AddRange(Cities.Grid(3).Zip(city.Run().Parcels, (at, found) => (
                plain.SubsidenceM(at.X, at.Y, share) is var truth && truth >= found.SubsidenceP05M && truth <= found.SubsidenceP95M,
                (found.SubsidenceM / plain.SubsidenceM(at.X, at.Y, median)) - 1)));
        }

        double held = parcels.Average(parcel => parcel.IsHeld ? 1.0 : 0);
        double Median(Func<double, double> of) => parcels.Select(parcel => of(parcel.Error)).Order().ElementAt(parcels.Count / 2);
        output.WriteLine(
            $"rates {hasRates}, column {hasColumn}: {held:p0} held; median error {Median(Math.Abs):p0}, bias {Median(e => e):p0}");
        Assert.InRange(held, 0.8, 0.995);
        Assert.InRange(Median(Math.Abs), 0, mostError);
    }

    [Theory]
    [InlineData(0, 0.03)]
    [InlineData(0.003, 0.35)]
    public void Strain_OfAnObliqueTrough_FollowsItsCurvature(double noise, double allowed)
    {
        // S = S0 − c·s²/2 along the diagonal, so the strain is −k·H·c, with k = 2/3 over level bedrock.
        const double Curvature = 4e-8, DepthM = 150;
        var (city, random) = (Cities.With(Cities.Grid(5, 1500, 2500)), new Random(2));
        city.RatesMPerYear = Cities.Pixels((x, y) => 0.1 - (Curvature / 4 * Math.Pow(x + y - 4000, 2)) + (noise * random.Gaussian()));
        city.BedrockDepthM = new Surface { Value = DepthM };

        var yearly = city.Run().Parcels.Select(parcel => parcel.HorizontalStrain * parcel.RateMPerYear / parcel.SubsidenceM).ToList();

        output.WriteLine(
            $"noise {noise}: {yearly.Min() / (-2.0 / 3 * DepthM * Curvature):f2} to {yearly.Max() / (-2.0 / 3 * DepthM * Curvature):f2}");
        Close.To(-2.0 / 3 * DepthM * Curvature, yearly.Average(), allowed);
        Assert.All(yearly, strain => Close.To(-2.0 / 3 * DepthM * Curvature, strain, 2 * allowed));
    }

    [Fact]
    public void Strain_OfPixelNoiseAlone_StaysFarBelowTheLimit()
    {
        // Differences between neighbouring pixels would give 2/3 · 150 m · √6 · 3 mm / (50 m)² · 50 years, or 1.5 %.
        var (city, random) = (Cities.With(Cities.Grid(12)), new Random(3));
        city.RatesMPerYear = Cities.Pixels((_, _) => 0.03 + (0.003 * random.Gaussian()));
        city.BedrockDepthM = new Surface { Value = 150 };

        var strains = city.Run().Parcels.Select(parcel => Math.Abs(parcel.HorizontalStrain)).ToList();

        output.WriteLine($"mean {strains.Average():p4}, greatest {strains.Max():p4}");
        Assert.InRange(strains.Average(), 0, 0.0001);
        Assert.InRange(strains.Count(strain => strain > 0.0005), 0, 1);
    }
}

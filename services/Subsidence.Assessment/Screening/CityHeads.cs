using Subsidence.Assessment.Geography;
using Subsidence.Core.Time;
using Subsidence.V1;

namespace Subsidence.Assessment.Screening;

/// <summary>One aquifer's head at a place.</summary>
/// <param name="Depths">At each of the city's head years.</param>
/// <param name="Trend">m/year over the last ten years.</param>
/// <param name="TrendError">How far the trend here may be from that, for want of a piezometer on the spot.</param>
internal sealed record LocalHead(double[] Depths, double Trend, double TrendError, double DistanceM);

/// <summary>The piezometers, smoothed to a few common years and interpolated between their places.</summary>
internal sealed class CityHeads
{
    public const string DefaultAquifer = "main";

    /// <summary>A shorter record cannot tell a trend from its seasons.</summary>
    public const double LeastYears = 2;

    private const double TrendYears = 10;
    private const int MostYears = 7;

    // Trends at places this far apart have little in common.
    private const double RangeM = 3000;

    private readonly Dictionary<string, List<(Spot At, double[] Depths, double Trend)>> _wells;

    public CityHeads(IReadOnlyList<(Piezometer Record, Spot At)> piezometers)
    {
        double first = piezometers.Min(each => each.Record.WaterDepth.Years[0]),
            last = piezometers.Max(each => each.Record.WaterDepth.Years[^1]);
        int count = last > first ? Math.Clamp((int)Math.Ceiling((last - first) / 2), 1, MostYears - 1) : 0;
        Years = [.. Enumerable.Range(0, count).Select(order => first + ((last - first) * order / count)), last];
        _wells = piezometers.GroupBy(each => AquiferOf(each.Record)).ToDictionary(
            aquifer => aquifer.Key,
            aquifer => aquifer.Select(
                each => (each.At, Array.ConvertAll(Years, year => MeanDepth(each.Record.WaterDepth, year)), TrendOf(
                    each.Record.WaterDepth))).ToList());
    }

    public double[] Years { get; }

    public IEnumerable<string> Aquifers => _wells.Keys;

    public static string AquiferOf(Piezometer piezometer) => piezometer.Aquifer.Length > 0 ? piezometer.Aquifer : DefaultAquifer;

    public static bool ShowsTrend(Piezometer well) => well.WaterDepth.Years[^1] - well.WaterDepth.Years[0] >= LeastYears;

    /// <summary>By inverse distance to the third power, which lets the nearest wells lead.</summary>
    public LocalHead At(string aquifer, Spot spot)
    {
        double[] depths = new double[Years.Length];
        double total = 0, trend = 0, squares = 0, nearest = double.MaxValue;
        foreach (var well in _wells[aquifer])
        {
            double distance = well.At.DistanceTo(spot), softened = distance + 50, weight = 1 / (softened * softened * softened);
            (total, trend, squares, nearest) =
                (total + weight, trend + (weight * well.Trend), squares + (weight * well.Trend * well.Trend), Math.Min(nearest, distance));
            for (int year = 0; year < depths.Length; year++)
            {
                depths[year] += weight * well.Depths[year];
            }
        }

        trend /= total;
        double disagreement = Math.Sqrt(Math.Max(0, (squares / total) - (trend * trend)));
        double error = double.Hypot(disagreement, 0.3 * trend) * (1 - Math.Exp(-nearest / RangeM));
        return new LocalHead(Array.ConvertAll(depths, depth => depth / total), trend, error, nearest);
    }

    private static double TrendOf(LengthSeries record) => YearlyMeans(record).Trend(record.Years[^1] - TrendYears, record.Years[^1]);

    private static LengthSeries YearlyMeans(LengthSeries record)
    {
        double first = record.Years[0] + 0.5, last = record.Years[^1] - 0.5;
        double[] years = [.. Enumerable.Range(0, (int)Math.Min(TrendYears, last - first) + 1).Select(back => last - back).Reverse()];
        return new LengthSeries { Years = { years }, ValuesM = { years.Select(year => MeanOfYear(record, year)) } };
    }

    private static double MeanOfYear(LengthSeries record, double middle) =>
        Enumerable.Range(0, 12).Average(month => record.At(middle + ((month - 5.5) / 12)));

    /// <summary>Without its seasons. A record that ends early goes on at its trend; one that starts late is level before.</summary>
    private static double MeanDepth(LengthSeries record, double year)
    {
        double first = record.Years[0], last = record.Years[^1];
        double middle = Math.Clamp(year, first + 0.5, last - 0.5);
        double slope = year > middle ? TrendOf(record) : MeanOfYear(record, first + 1.5) - MeanOfYear(record, first + 0.5);
        return MeanOfYear(record, middle) + (slope * (Math.Max(year, first) - middle));
    }
}

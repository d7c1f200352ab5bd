using Subsidence.Core.Time;

namespace Subsidence.Files.Tests;

/// <summary>Published files, unchanged. The expected values were read from the files themselves.</summary>
public sealed class FieldDataTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SharedFact]
    public void HollyHeads_DaysSinceAnOriginAndElevations_BecomeDatedDepths()
    {
        var series = Heads("holly-edwards-afb/boundary_heads.csv", "time: time, value: CHD_L06, origin: 1908-05-09, unit: m, ground_level_m: 0");

        AssertEnds(series, 6053, "1908-05-09", -6.7666, "2006-09-12 12:00", 45.5854);
    }

    [SharedTheory]
    [InlineData("holly-edwards-afb/008N010W01Q005S_obs.csv", "unit: m", 7170, "1990-06-13", -0.001030233, "2010-09-18", 0.267488821)]
    [InlineData("holly-edwards-afb/008N010W01Q005S_1D.csv", "unit: m", 5087, "1992-10-01", 0, "2006-09-04", 0.188124274)]
    [InlineData("houston-extensometers/TABLE2_Addicks.txt", "unit: ft", 595, "1974-07-11", 0, "2020-12-30", 3.757 * 0.3048)]
    [InlineData("houston-extensometers/TABLE9_JohnsonSpaceCenter.txt", "unit: ft", 609, "1973-07-24", 1.347 * 0.3048, "2020-12-29", 2.575 * 0.3048)]
    [InlineData("marvdasht-iran/anomaly_center_29.896N_52.873E_5x5mean.csv", "value: cum_los_mm_corrected, positive: up", 212, "2014-10-27", 0.00123, "2024-05-31", 0.91615)]
    public void Movement_AsPublished_HasItsEnds(string file, string settings, int count, string from, double first, string to, double last) =>
        AssertEnds(Movement(file, settings), count, from, first, to, last);

    private static string Data(string file) => Path.Combine(Checkout.Shared, "field-data", file);

    private static void AssertEnds(LengthSeries series, int count, string from, double first, string to, double last)
    {
        Assert.Equal(count, series.Years.Count);
        Assert.Equal(DateTime.Parse(from, null), Clock.DateOf(series.Years[0]));
        Assert.Equal(DateTime.Parse(to, null), Clock.DateOf(series.Years[^1]));
        Assert.Equal(first, series.ValuesM[0], 1e-12);
        Assert.Equal(last, series.ValuesM[^1], 1e-12);
    }

    private LengthSeries Heads(string file, string settings) => _folder.Read<Aquifer>($"water_depth: {{file: '{Data(file)}', {settings}}}").Request.WaterDepth;

    private LengthSeries Movement(string file, string settings) => _folder.Read<Observation>($"subsidence: {{file: '{Data(file)}', {settings}}}").Request.Subsidence;
}

using System.Globalization;
using Subsidence.Jobs;
using static Subsidence.Dewatering.Tests.Flows;

namespace Subsidence.Dewatering.Tests;

public sealed class PumpingTestTests
{
    private static readonly double[] Days = [.. Enumerable.Range(0, 20).Select(step => 0.002 * Math.Pow(1.45, step))];

    [SharedFact]
    public void OudeKorendijk_GivesThePublishedAquifer()
    {
        var result = Fit(new()
        {
            ThicknessM = 7,
            RateM3PerDay = 788,
            Piezometers = { new[] { 30, 90 }.Select(distance => Read($"oude-korendijk/piezometer_h{distance}.txt", distance, 1440)) },
        });

        Close.To(66.086, result.HorizontalPermeabilityMPerDay, 0.001);
        Close.To(2.541e-5, result.SpecificStoragePerM, 0.001);
        Close.To(0.05006, result.RmseM, 0.001);
    }

    [SharedFact]
    public void Dalem_GivesThePublishedLeakyAquifer()
    {
        var result = Fit(new()
        {
            Model = AquiferModel.Leaky,
            ThicknessM = 37,
            RateM3PerDay = 761,
            EndDay = 0.34,
            Piezometers = { new[] { 30, 60, 90, 120 }.Select(distance => Read($"dalem/dalem_p{distance}.txt", distance, 1)) },
        });

        Close.To(45.332, result.HorizontalPermeabilityMPerDay, 0.001);
        Close.To(4.762e-5, result.SpecificStoragePerM, 0.001);
        Close.To(331.1, result.ResistanceDays, 0.001);
    }

    [Fact]
    public void Recovery_WithNoEndOfPumping_IsWarnedOf()
    {
        var piezometer = MadeUp(day => Theis(500, 25, day) - Theis(500, 25, day - 0.3));

        var result = Fit(new() { RateM3PerDay = 500, Piezometers = { piezometer } });

        Assert.Contains("give end_day", result.Findings.Single(finding => finding.Code == "poor_fit").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void StepsAndRecovery_BesideABarrier_GiveTheAquiferBack()
    {
        static double Fall(double rate, double days) => Theis(rate, 25, days) + Theis(rate, 300, days);
        var piezometer = MadeUp(day => Fall(300, day) + Fall(400, day - 0.1) - Fall(700, day - 0.6));
        piezometer.ImageDistanceM = 300;

        var result = Fit(new()
        {
            Boundary = TestBoundary.Barrier,
            Schedule = { new WellSetting { StartDay = 0, RateM3PerDay = 300 }, new WellSetting { StartDay = 0.1, RateM3PerDay = 700 } },
            EndDay = 0.6,
            Piezometers = { piezometer },
        });

        Close.To(200, result.TransmissivityM2PerDay, 1e-4);
        Close.To(0.001, result.Storativity, 1e-4);
    }

    [Fact]
    public void UnconfinedTest_IsCorrectedForItsThinning()
    {
        var piezometer = MadeUp(day => 8 - Math.Sqrt(64 - (16 * Theis(900, 25, day))));

        var result = Fit(new() { Model = AquiferModel.Unconfined, ThicknessM = 8, RateM3PerDay = 900, Piezometers = { piezometer } });

        Close.To(25, result.HorizontalPermeabilityMPerDay, 1e-4);
    }

    [Fact]
    public void Intervals_HoldTheTruth_AboutAsOftenAsTheySay()
    {
        var random = new Random(7);
        var exact = Days.Skip(11).ToDictionary(day => day, day => Theis(500, 25, day));

        int held = Enumerable.Range(0, 200).Count(_ =>
        {
            var piezometer = MadeUp(day => exact[day] + MathNet.Numerics.Distributions.Normal.Sample(random, 0, 0.02), exact.Keys);
            var interval = Fit(new() { RateM3PerDay = 500, Confidence = 0.8, Piezometers = { piezometer } }).Intervals[0];
            return interval is { Lower: < 200, Upper: > 200 };
        });

        Assert.InRange(held, 145, 180);
    }

    [Fact]
    public void DepthsToWater_AStrayReading_AndThePumpedWell_AreEachDoubted()
    {
        static string[] Doubts(TestPiezometer piezometer) =>
        [
            .. Fit(new() { RateM3PerDay = 500, Piezometers = { piezometer } }).Findings
                .Where(finding => finding.Severity >= Severity.Warning).Select(finding => finding.Code),
        ];
        var inWell = MadeUp(day => Theis(500, 0.15, day) + 0.5);
        inWell.DistanceM = 0.15;

        Assert.Empty(Doubts(MadeUp(day => Theis(500, 25, day), [0, .. Days])));
        Assert.Contains("readings_not_from_rest", Doubts(MadeUp(day => 4.2 + Theis(500, 25, day), [0, .. Days])));
        Assert.Contains("stray_reading", Doubts(MadeUp(day => day == Days[9] ? 0 : Theis(500, 25, day))));
        Assert.Contains("readings_in_pumped_well", Doubts(inWell));
    }

    private static PumpingTestResult Fit(PumpingTestRequest request)
    {
        var result = PumpingTestJob.Create(request).RunInPlace<PumpingTestResult>();
        Assert.InRange(result.Balance.Error, 0, 1e-4);
        return result;
    }

    private static TestPiezometer MadeUp(Func<double, double> drawdown, IEnumerable<double>? days = null) => new()
    {
        Name = "made up",
        DistanceM = 25,
        Readings = { (days ?? Days).Select(day => new TestReading { TimeDays = day, DrawdownM = drawdown(day) }) },
    };

    private static TestPiezometer Read(string file, double distance, double unitsPerDay) => new()
    {
        Name = file,
        DistanceM = distance,
        Readings =
        {
            from line in File.ReadLines(Path.Combine(Checkout.Shared, "field-data", file))
            where line.Length > 0 && line[0] != '#'
            let numbers = Array.ConvertAll(line.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture))
            select new TestReading { TimeDays = numbers[0] / unitsPerDay, HeadChangeM = numbers[1] },
        },
    };
}

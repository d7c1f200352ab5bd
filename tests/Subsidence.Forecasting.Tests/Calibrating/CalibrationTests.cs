using MathNet.Numerics.Distributions;
using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Calibrating;

/// <summary>Records are made from Terzaghi's series, so the truth owes nothing to the solver.</summary>
public class CalibrationTests
{
    private const double Permeability = 3e-6, StoragePerM = 8e-4;
    private const string PermeabilityPath = "ground.layers[clay].vertical_permeability_m_per_day";
    private const string StoragePath = "ground.layers[clay].skeletal_storage.inelastic_per_m";

    [Fact]
    public void Fit_OfTwoRecordsWithTheirOwnDatumsAndDepths_FindsTheTruthAndTheForecast()
    {
        var request = Site();
        request.Observations.Add(Record("levelling", 1, 30, 30, year => 5 + Truth(year), 0.001));
        request.Observations.Add(Record("rod", 5, 25, 40, year => (Truth(year) / 2) - 2, 0.0005));
        request.Observations[1].BottomDepthM = 66;

        var result = Forecast(request);

        var (storage, permeability) = (result.Calibration.Parameters[0], result.Calibration.Parameters[1]);
        Close.To(StoragePerM, storage.BestFit, 0.05);
        Close.To(Permeability, permeability.BestFit, 0.1);
        Assert.InRange(Permeability, permeability.P05 / 1.05, permeability.P95 * 1.05);
        Assert.True(storage.Determined && permeability.Determined);
        Close.To(Math.Sqrt(((30 * 1e-6) + (40 * 0.25e-6)) / 70), result.Calibration.RmseM, 0.25);
        Close.To(Truth(80) - Truth(30), result.Distribution.P50, 0.15);
        Assert.InRange(Truth(80) - Truth(30), result.Distribution.P05, result.Distribution.P95);
    }

    [Fact]
    public void Samples_WithNoVariable_ServeACalibrationAndNoPlainForecast()
    {
        var request = Site();
        request.Observations.Add(Record("levelling", 1, 30, 30, Truth, 0.001));
        request.Uncertainty = new() { Samples = 200 };

        Assert.Equal(200, Forecast(request).Distribution.Evaluations);

        request.Calibration = null;
        Assert.Equal("uncertainty.variables", Assert.Throws<InvalidInputException>(() => Forecast(request)).Faults.Single().Path);
    }

    [Fact]
    public void Fit_OfAParameterThatNeverActed_SaysThatItIsUndetermined()
    {
        var request = Site();
        request.Observations.Add(Record("levelling", 1, 30, 30, Truth, 0.001));
        request.Calibration.Parameters.Add(Range("ground.layers[clay].skeletal_storage.elastic_per_m", 1e-6, 2e-5));

        var result = Forecast(request);

        Assert.Equal([false, true, true], result.Calibration.Parameters.Select(parameter => parameter.Determined));
        Assert.Contains(
            "elastic_per_m",
            result.Findings.Single(finding => finding.Code == "parameters_undetermined").Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Fit_WithItsInputsInAnotherOrderAndOtherWrittenValues_IsTheSame()
    {
        var request = Site();
        request.Observations.Add([Record("levelling", 1, 30, 12, Truth, 0.002), Record("radar", 20, 30, 15, Truth, 0.003)]);
        var other = Site();
        other.Observations.Add(request.Observations.Reverse());
        other.Calibration.Parameters.Clear();
        other.Calibration.Parameters.Add(request.Calibration.Parameters.Reverse());
        other.Ground.Layers[1].VerticalPermeabilityMPerDay = 1;

        var (result, same) = (Forecast(request), Forecast(other));

        Assert.Equal(result.Calibration.Parameters, same.Calibration.Parameters);
        Assert.Equal(result.Band, same.Band);
    }

    [Fact]
    public void Band_From5000DailyReadingsThatShareTheirError_IsNoThinnerThanFrom50()
    {
        // A slow error of 2 mm, which reading more often does nothing to remove.
        static double Measured(double year) => Truth(year) + (0.002 * (Math.Sin(0.9 * year) + Math.Sin(2.3 * year)));
        double Width(int readings)
        {
            var request = Site();
            request.Observations.Add(Record("rod", 1, 15, readings, Measured, 0.0001));
            var distribution = Forecast(request).Distribution;
            Assert.InRange(Truth(80) - Truth(30), distribution.P05, distribution.P95);
            return distribution.P95 - distribution.P05;
        }

        Assert.InRange(Width(5000) / Width(50), 0.5, 10);
    }

    [Fact]
    public void Hindcast_OfAConsolidatingClay_BeatsTheStraightLineAndIgnoresWhatIsWithheld()
    {
        var request = Site();
        request.Observations.Add(Record("levelling", 1, 30, 30, Truth, 0.0005));
        request.Hindcast = new Hindcast { CutoffYear = 18.5 };
        var test = Forecast(request).Hindcast;
        request.Observations[0].Subsidence.ValuesM[^1] += 0.05;

        Assert.Equal(12, test.Readings);
        Assert.InRange(test.RmseM, 0, test.StraightLineRmseM / 5);
        Assert.InRange(test.Coverage, 0.7, 1);
        Assert.Equal(test.Band, Forecast(request).Hindcast.Band);
    }

    [Theory]
    [InlineData(-20, -5, 10, "all before the first head reading")]
    [InlineData(40, 60, 10, "no dates in common")]
    [InlineData(1, 2, 2, "has only 2 readings")]
    public void Record_ThatCannotBeFitted_IsRefusedWithTheCause(double from, double to, int count, string cause)
    {
        var request = Site();
        request.Observations.Add(Record("levelling", from, to, count, _ => 0, 0.001));

        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => ForecastJob.Create(request)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ground.layers[clay].thicknes_m", "calibration.parameters[2].input")]
    [InlineData("ground.aquifers[main].future.floor_depth_m", "List it under uncertainty")]
    [InlineData("ground.layers[upper].vertical_permeability_m_per_day", "does not use")]
    public void Parameter_ThatCannotBeFitted_IsRefused(string path, string cause)
    {
        var request = Site();
        request.Observations.Add(Record("levelling", 1, 30, 30, Truth, 0.001));
        request.Calibration.Parameters.Add(Range(path, 30, 40));

        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => ForecastJob.Create(request)).Message, StringComparison.Ordinal);
    }

    private static double Truth(double year) => 12 * StoragePerM * 15 * Degree(TimeFactor(Permeability, StoragePerM, 6, year));

    private static ForecastRequest Site()
    {
        var request = Yaml.Parse<ForecastRequest>($$$"""
            ground:
              layers: [{{{Sand("upper", 60)}}}, {{{Clay("clay", 12, 1e-5, Storage(1e-5, 2e-3))}}}, {{{Sand("lower", 10)}}}]
              aquifers: [{name: main, water_depth: {years: [0, 1e-3, 30], values_m: [10, 25, 25]}, future: {decline_m_per_year: 0}}]
            datum_year: 30
            report_years: [80]
            calibration: {members: 32}
            hindcast: {skip: true}
            """);
        request.Calibration.Parameters.Add([Range(PermeabilityPath, 1e-7, 1e-3), Range(StoragePath, 1e-4, 1e-2)]);
        return request;
    }

    private static Variable Range(string path, double min, double max) => new()
    {
        Input = path,
        Range = new Interval { Min = min, Max = max },
    };

    private static Observation Record(string name, double from, double to, int count, Func<double, double> value, double error)
    {
        var random = new Random(count);
        double[] years = [.. Enumerable.Range(0, count).Select(index => from + ((to - from) * index / (count - 1)))];
        return new Observation
        {
            Name = name,
            ErrorM = error,
            Subsidence = new LengthSeries
            {
                Years = { years },
                ValuesM = { years.Select(year => value(year) + Normal.Sample(random, 0, error)) },
            },
        };
    }
}

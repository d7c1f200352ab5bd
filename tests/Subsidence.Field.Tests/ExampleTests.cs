using Subsidence.Assessment;
using Subsidence.Files;
using Subsidence.Forecasting;
using Subsidence.Forecasting.Strain;
using Subsidence.Jobs;

namespace Subsidence.Field.Tests;

/// <summary>The files in examples/ are read without doubt, and say what their comments promise.</summary>
public class ExampleTests
{
    [Fact]
    public void CodeFoundations_PickTheCodesRaft() =>
        Assert.Equal(
            "raft 0.9 m",
            AssessJob.Create(Read<AssessRequest>("code-foundations.yaml")).RunInPlace<AssessResult>().Choice.ByLifeCycleCost);

    [Fact]
    public void CodeStrain_PeaksAsPrinted() =>
        Close.To(0.00107e-2, StrainJob.Create(Read<StrainRequest>("code-strain.yaml")).RunInPlace<StrainResult>().PeakTension.Value, 0.005);

    [Fact]
    public void PlainStudy_AgreesWithItsLevelling_AndFindsAFoundation()
    {
        var request = Read<AssessRequest>("plain/study.yaml");
        request.Uncertainty.Samples = 64;

        var result = AssessJob.Create(request).RunInPlace<AssessResult>();

        Assert.Contains(result.Findings, finding => finding.Code == "model_matches_observation");
        Assert.DoesNotContain(result.Findings, finding => finding.Severity == Severity.Critical);
        Assert.Equal(BuildOutcome.BuildWithMeasures, result.Decision.Outcome);
    }

    [Fact]
    public void PlainForecast_IsAcceptedOnTheStudysGround()
    {
        var request = Read<ForecastRequest>("plain/forecast.yaml");

        Assert.True(ForecastJob.Create(request).FirstRound.ChunkCount > 0);
        Assert.Equal(Read<AssessRequest>("plain/study.yaml").Ground, request.Ground);
    }

    [Fact]
    public void PlainCalibration_RanksItsScenarios_AndItsHindcastBeatsTheStraightLine()
    {
        var request = Read<ForecastRequest>("plain/calibration.yaml");
        (request.Calibration.Members, request.Uncertainty.Samples) = (16, 32);

        var result = ForecastJob.Create(request).RunInPlace<ForecastResult>();

        Assert.Equal(result.Scenarios.OrderByDescending(scenario => scenario.Distribution.P50), result.Scenarios);
        Assert.InRange(result.Hindcast.RmseM, 0, result.Hindcast.StraightLineRmseM);
        Assert.Equal(FallOutcome.FallAllowed, result.AllowableFall.Outcome);
    }

    [Fact]
    public void PlainTrend_StaysWithinTheCodesLimits() =>
        Assert.DoesNotContain(
            ForecastJob.Create(Read<ForecastRequest>("plain/trend.yaml")).RunInPlace<ForecastResult>().Findings,
            finding => finding.Code is "beyond_half_the_record" or "record_too_short" or "onset_assumed");

    private static T Read<T>(string name)
        where T : Google.Protobuf.IMessage, new()
    {
        var study = StudyFile.Read<T>(Path.Combine(Checkout.Root, "examples", name));
        Assert.DoesNotContain(study.Findings, finding => finding.Severity > Severity.Note);
        return study.Request;
    }
}

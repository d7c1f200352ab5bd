using static Subsidence.Foundations.Tests.Coastal.Manual;
using static Subsidence.Foundations.Tests.Slopes.SlopeTests;

namespace Subsidence.Foundations.Tests.Slopes;

public sealed class OtherSlipTests
{
    private const string Planar = "method: SLOPE_METHOD_PLANAR";

    // Giam and Donald (1989), the ACADS problem 3(a), whose referee value is 1.26.
    [Theory]
    [InlineData(43, 27.75, 67.5, 40)]
    [InlineData(-67.5, 40, -43, 27.75)]
    public void Block_OnTheAcadsSeam_HasTheRefereesFactor(double from, double fromLevel, double to, double toLevel)
    {
        string layers = Dry(
            MohrCoulomb("upper", 13, 28.5, 20, 18.84), MohrCoulomb("seam", 0.5, 0, 10, 18.84), MohrCoulomb("lower", 6.5, 28.5, 20, 18.84));
        var result = Slope(layers, Line("surface", from, fromLevel, to, toLevel), Bishop, "required_safety_factor: 1.4");
        Close.To(1.26, result.SeamSlip.SafetyFactor, 0.03);
        Assert.Equal([("stability", true), ("weak_seam", false)], result.Checks.Select(check => (check.Name, check.Passes)));
        Assert.Contains(result.Findings, finding => finding.Code == "seam_governs");
        Assert.False(result.Passes);
    }

    [Fact]
    public void Block_UnderDeepWater_IsAsSafeAsDryAtItsBuoyantWeight()
    {
        static double Factor(double weight, string water) => Slope(
            Dry(MohrCoulomb("upper", 6, 10, 30, weight), MohrCoulomb("seam", 1, 8, 0, weight), MohrCoulomb("lower", 9, 30, 30, weight)),
            Line("surface", 0, 10, 0, 6, 9, 0),
            water).SeamSlip.SafetyFactor;
        Agrees(Factor(10, "title: dry"), Factor(19.81, Line("water_line", 0, 50)));
    }

    [Theory]
    [InlineData(12, 15)]
    [InlineData(1, 150)]
    public void Layer_ThatIsThickOrStrong_IsNoSeam(double thickness, double strength) => Assert.Null(
        Slope(Dry(MohrCoulomb("fill", 5, 5, 30), Clay("clay", thickness, strength), Rock), Line("surface", 0, 5, 9, 0)).SeamSlip);

    // At Taylor's number for 30° and a firm base at twice the height, the circle has a factor of 1, and the worst plane far more.
    [Fact]
    public void Planes_InClayThatFailsOnACircle_DoNotPass()
    {
        var result = Slope(Dry(MohrCoulomb("clay", 20, 200 * 0.172, 0), Rock), Line("surface", 0, 10, 17.32, 0), Planar);
        Agrees(4 * 0.172 * 0.5 / (1 - double.CosPi(1.0 / 6)), result.SafetyFactor);
        Close.To(1, result.Checks.Single(check => check.Name == "circular_slip").Capacity, 0.02);
        Assert.False(result.Passes);
    }

    // tan 32° × 2 = 1.25, which is enough for a plane and not for a circle.
    [Fact]
    public void SandFace_ThatIsSafeOnPlanes_IsNotFailedByASliver() =>
        Assert.True(Slope(Dry(MohrCoulomb("sand", 30, 0, 32)), Line("surface", 0, 10, 20, 0), Planar).Passes);
}

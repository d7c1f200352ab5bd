using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Sizing;
using Subsidence.Foundations.Soil;
using Subsidence.Foundations.Stresses;
using Subsidence.Foundations.Tests.Footings;

namespace Subsidence.Foundations.Tests.BuildingCode;

public sealed class LimitTests
{
    [Theory]
    [InlineData(SoilKind.Sand, false, 25, 20)]
    [InlineData(SoilKind.Sand, true, 50, 20)]
    [InlineData(SoilKind.Clay, false, 65, 25)]
    [InlineData(SoilKind.Clay, true, 65, 25)]
    public void AllowableSettlement(SoilKind soil, bool isRaft, double total, double differential)
    {
        var limits = SettlementLimits.Of(soil, isRaft, null);

        Assert.Equal((total, differential), (1000 * limits.Total, 1000 * limits.Differential));
    }

    [Fact]
    public void MixedGround_CountsAsSand()
    {
        var soil = new SoilProfile(Cases.B().Ground);

        Assert.Equal((SoilKind.Sand, SoilKind.Clay), (SoilClass.Under(soil, 1.5, 2), SoilClass.Under(soil, 2.5, 2)));
    }

    [Theory]
    [InlineData(3, 3, 0.001, true)]
    [InlineData(12, 5, 0.0024, false)]
    public void AdjacentColumns_MayPartAndStillCrack(double apart, double distance, double rotation, bool uncracked)
    {
        var (pair, sheet) = (new PairMovement(At(0, 0, 0), At(1, distance, 0)), new CheckSheet());
        pair.Add(-apart / 1000, isService: true, "Srv1");
        pair.Check(sheet, SettlementLimits.Of(SoilKind.Sand, false, null));

        Close.To(rotation, pair.Result.Rotation, 1e-12);
        Assert.Equal(
            (true, uncracked), (sheet.Checks.Named("differential_settlement").Passes, sheet.Checks.Named("rotation_cracking").Passes));
    }

    [Fact]
    public void Adjacent_InAGridOfThreeByFour_AreItsSeventeenSides() => Assert.Equal(
        17, SettlementLimits.Adjacent(
            [.. Enumerable.Range(0, 12).Select(index => At(index, 4.0 * (index % 3), (7.5 * (index / 3)) + (0.01 * (index % 2))))]).Count);

    [Fact]
    public void OtherCodes_InformWithTheDeflectionRatio()
    {
        Support[] row = [At(0, 0, 0), At(1, 5, 0), At(2, 20, 0)];
        double[] settlements = [0.010, 0.022, 0.018];
        var sheet = new CheckSheet();
        SettlementLimits.Of(SoilKind.Clay, false, null)
            .AddOthers(sheet, 0.022, [], SettlementLimits.DeflectionRatio(row, support => settlements[support.Index]), 5);

        Close.To(0.010 / 20, sheet.Checks.Named("ussr_deflection").Demand, 1e-12);
        Close.To(0.00055, sheet.Checks.Named("ussr_deflection").Capacity, 1e-12);
        Assert.Equal(76, sheet.Checks.Named("skempton_total").Capacity);
    }

    [Theory]
    [InlineData(2, true, false)]
    [InlineData(1.5, false, true)]
    public void Footings_WithAGapOfFourAndAHalfMetres(double width, bool arePads, bool crowded) => Assert.Equal(
        crowded, LayoutSearch.AreCrowded(
            [(Rectangle.Around(0, 0, width, 9), arePads), (Rectangle.Around(width + 4.5, 0, width, 9), arePads)]));

    [Theory]
    [InlineData("shear_wave_velocity_m_per_s: 250", 114679)]
    [InlineData("corrected_blow_count: 20, mean_effective_stress_kpa: 50", 83973)]
    public void ShearModulus_OfGroundTypeThreeAtThreeTenthsOfG(string measure, double small) => Close.To(
        0.63 * small,
        Rigidity.Of(
            Yaml.Parse<SoilShearModulus>($"{{{measure}, ground_type: 3, peak_acceleration: 0.3}}"),
            new SoilProfile(Cases.A().Ground),
            null,
            1,
            2)!.ShearModulus,
        1e-5);

    [Theory]
    [InlineData(5, 2560, false)]
    [InlineData(2, 100000, true)]
    public void Strip_IsRigidOnlyOverShortSpans(double span, double own, bool rigid)
    {
        var (rigidity, section) = (new Rigidity(72248, 0.3, ""), new Section(new() { ModulusKpa = 25e6 }, 0.8));

        Close.To(89450, rigidity.VerticalStiffness(1.5), 1e-5);
        Close.To(89450, rigidity.Sides(section, 1.5, span).Soil, 1e-5);
        Close.To(own, rigidity.Sides(section, 1.5, span).Foundation, 1e-12);
        Assert.Equal(rigid, rigidity.Holds(section, 1.5, span));
    }

    private static Support At(int index, double x, double y) => Support.Of(new Column { Name = $"{index}", XM = x, YM = y }, index);
}

using Subsidence.Foundations.Piles;
using static Subsidence.Foundations.Tests.Coastal.Manual;
using static Subsidence.Foundations.Tests.Piles.AxialTests;

namespace Subsidence.Foundations.Tests.Piles;

public sealed class LateralTests
{
    [Theory]
    [InlineData(false, 39.697, 14.308, 0, 345.46, 1.002, 3.414)]
    [InlineData(true, 11.733, 7.154, 303.53, 96.73, 2.447, 4.859)]
    public void Chang_AndTheElasticBeam_GiveTheCheckValues(
        bool held, double head, double ground, double top, double peak, double depth, double zero)
    {
        foreach (string method in new[] { "CHANG", "FINITE_BEAM" })
        {
            var pile = Push(
                $"subgrade_modulus_kn_per_m3: 15000, method: LATERAL_METHOD_{method}, fixed_head: {(held ? "true" : "false")}",
                free: 3,
                length: 30);
            Agrees(head, 1000 * pile.HeadDisplacementM);
            Agrees(ground, 1000 * pile.GroundDisplacementM);
            Agrees(top, pile.HeadMomentKnM);
            Agrees(peak, pile.BuriedMomentKnM);
            Agrees(depth, pile.BuriedMomentDepthM, 0.002);
            Agrees(zero, pile.ZeroDisplacementDepthM);
            Agrees(held ? 0 : 100 * 1.97704 * 1.97704 / (2 * 200_000 * 0.32568 * 0.32568), double.DegreesToRadians(pile.HeadRotationDeg));
        }
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(4.0)]
    [InlineData(8.0)]
    public void FiniteBeam_OnAShortPile_IsHetenyisSolution(double length)
    {
        double beta = Math.Pow(9000 / 800_000.0, 0.25), x = beta * length;
        double exact =
            2 * 100 * beta / 9000 * ((Math.Sinh(x) * Math.Cosh(x)) - (Math.Sin(x) * Math.Cos(x))) / (Math.Pow(Math.Sinh(x), 2) - Math.Pow(
                Math.Sin(x), 2));
        Close.To(
            exact, Push("subgrade_modulus_kn_per_m3: 15000, method: LATERAL_METHOD_FINITE_BEAM", length: length).HeadDisplacementM, 0.003);
    }

    [Fact]
    public void FiniteBeam_InSand_IsMatlockAndReeses() => Close.To(
        2.435 * 100 * Math.Pow(200_000 / 4400.0, 0.6) / 200_000,
        Push("subgrade_gradient_kn_per_m3: 4400, method: LATERAL_METHOD_FINITE_BEAM").HeadDisplacementM,
        0.005);

    [Fact]
    public void Subgrade_FromTheTables_IsTheCheckValue()
    {
        Agrees(9.646, Push("subgrade_modulus_kn_per_m3: 15000").LeastLengthM);
        Agrees(8000, Push("fixed_head: false", ground: Drowned(Clay("stiff", 30, 75))).SubgradeModulusKnPerM3);
        var sand = Push("sand_density: SAND_DENSITY_MEDIUM");
        Agrees(7423.0, 0.6 * sand.SubgradeModulusKnPerM3);
        Agrees(5.061, sand.ZeroDisplacementDepthM);
    }

    [Theory]
    [InlineData(1, 0, 2.452, 0.874, 3.426, 0.691, 0.875, 0.290, 3.523)]
    [InlineData(1, 1, 8.806, 1.727, 3.468, 2.148, 1.398, 0.576, 3.437)]
    [InlineData(1, 2, 21.66, 2.645, 3.531, 5.132, 1.920, 0.938, 3.427)]
    [InlineData(1, 4, 75.50, 4.550, 3.649, 17.83, 2.957, 1.766, 3.470)]
    [InlineData(0, 0, 1.298, 0.515, 3.565, 0.471, 0.656, 0.168, 3.917)]
    [InlineData(0, 1, 5.783, 1.335, 3.547, 1.470, 1.190, 0.388, 3.614)]
    [InlineData(0, 2, 16.03, 2.257, 3.628, 3.801, 1.718, 0.726, 3.533)]
    [InlineData(0, 4, 62.64, 4.184, 3.802, 14.64, 2.763, 1.549, 3.563)]
    public void Phri_InUnitScale_GivesTheLongPileCoefficients(
        int power, double height, double cy, double cm, double cl, double heldCy, double ct, double heldCm, double heldCl)
    {
        var beam = new BeamOnSprings(1, power, 0.5);
        var (free, held) = (beam.Solve(new(1, height, false, 1), 8), beam.Solve(new(1, height, true, 1), 8));
        double[] found =
        [
            free.HeadDisplacementM,
            free.Peak.MomentKnM,
            free.ZeroMomentM!.Value,
            held.HeadDisplacementM,
            held.HeadMomentKnM,
            held.Peak.MomentKnM,
            held.ZeroMomentM!.Value,
        ];
        Assert.All(new[] { cy, cm, cl, heldCy, ct, heldCm, heldCl }.Zip(found), pair => Close.To(pair.First, pair.Second, 0.005));
    }

    [Theory]
    [InlineData("phri_ks: 2000", 3.785, 127.3, 4.989)]
    [InlineData("phri_kc: 1500", 4.443, 97.73, 6.770)]
    public void Phri_InRealUnits_IsTheCheckValue(string soil, double millimetres, double moment, double zero)
    {
        var pile = Push(soil);
        Agrees(millimetres, 1000 * pile.HeadDisplacementM);
        Agrees(moment, pile.BuriedMomentKnM);
        Close.To(1.5 * zero, pile.LeastLengthM, 0.002);
    }

    [Fact]
    public void AllowableLoad_ForTwiceTheDisplacement_FollowsEachMethodsPower()
    {
        Agrees(200, Push("subgrade_modulus_kn_per_m3: 15000, allowable_displacement_m: 0.079394", free: 3).AllowableLoadKn);
        Agrees(100 * Math.Pow(2, 0.7), Push("phri_ks: 2000, allowable_displacement_m: 0.00757").AllowableLoadKn);
    }

    [Fact]
    public void BlowCounts_ForALostChart_NeedConsentAndAreFlagged()
    {
        string sand = Drowned(Layer("sand", 30, "spt_blow_count: 10"));
        Refuses("lateral", () => Push("fixed_head: false", ground: sand));
        Refuses("lateral", () => Push("fixed_head: false", ground: Drowned(Clay("soft", 30, 20))));
        Agrees(15_000, Push("accept_unconfirmed_fits: true", ground: sand).SubgradeModulusKnPerM3);
        var result = Pile(
            sand,
            Closed,
            "lateral: {load_kn: 100, ground_type: PHRI_GROUND_C, accept_unconfirmed_fits: true}",
            "group: {rows: 1, columns: 2, spacing_m: 1.2}");
        Agrees(540 * Math.Pow(10, 0.648), result.Lateral.PhriKc);
        Finds("unconfirmed_fit", result.Findings);
        Finds("lateral_group_action", result.Findings);
    }

    [Theory]
    [InlineData("subgrade_modulus_kn_per_m3: 15000", 9.6)]
    [InlineData("phri_ks: 2000", 7.4)]
    public void LongPileMethods_OnAShortPile_AreRefused(string soil, double length) =>
        Refuses("pile.length_m", () => Push(soil, length: length));

    [Fact]
    public void RakedPair_WithAndWithoutBending_IsTheCheckValue()
    {
        const string Steel = "pile: {length_m: 20, free_length_m: 3, diameter_m: 0.6, section_area_m2: 0.022, moment_of_inertia_m4: 0.001, "
            + "material: PILE_MATERIAL_STEEL}";
        const string Pair =
            "first_rake_deg: 20, second_rake_deg: 10, vertical_kn: 500, horizontal_kn: 200, subgrade_modulus_kn_per_m3: 15000";
        var result = Pile(Sands, Steel, $"raked_pair: {{{Pair}, first_rake_factor: 1, second_rake_factor: 1}}");
        var (pair, bent) = (result.RakedPair, result.RakedPair.WithBending);
        double[] found =
            [pair.FirstAxialKn, pair.SecondAxialKn, bent.FirstAxialKn, bent.SecondAxialKn, bent.FirstLateralKn, bent.SecondLateralKn];
        Assert.All(new[] { 567.57, -33.86, 520.71, 12.50, 11.55, 13.43 }.Zip(found), each => Agrees(each.First, each.Second, 0.01));
        Agrees(5.238, 1000 * bent.HorizontalDisplacementM);
        Agrees(0.990, 1000 * bent.SettlementM);
        Assert.Equal(["raked_compression", "raked_tension"], result.Checks.Select(check => check.Name));
        Refuses("raked_pair.first_rake_factor", () => Pile(Sands, Steel, $"raked_pair: {{{Pair}}}"));
    }

    private static LateralResponse Push(string more, double free = 0, double length = 20, string ground = "title: none") => Pile(
        ground,
        $"pile: {{length_m: {length}, free_length_m: {free}, diameter_m: 0.6}}",
        $"lateral: {{load_kn: 100, bending_stiffness_kn_m2: 200000, {more}}}").Lateral;
}

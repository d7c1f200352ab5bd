using CsCheck;
using Subsidence.Continuum.Soils;
using Xunit.Abstractions;

namespace Subsidence.Continuum.Tests;

public class SoilTests(ITestOutputHelper output)
{
    public static TheoryData<double, double, double, double, double, double, double> Soils => new()
    {
        { 95_000, 77_410, 285_000, 0.5, 10, 36, 6 },
        { 30_000, 30_000, 90_000, 0.5, 0, 35, 5 },
        { 20_000, 20_000, 60_000, 0.65, 0, 30, 0 },
        { 4_000, 2_500, 16_000, 1, 5, 24, 0 },
        { 12_000, 10_000, 48_000, 0.8, 10, 26, 0 },
    };

    [Theory]
    [MemberData(nameof(Soils))]
    public void HardeningSoil_InTriaxialAndOedometer_ReturnsTheModuliPutIn(
        double e50, double eoed, double eur, double m, double c, double phi, double psi)
    {
        var given = new HardeningParameters(e50, eoed, eur, new(c, phi, psi)) { Exponent = m };
        var soil = new HardeningSoil(given);
        double sin = Math.Sin(phi * Math.PI / 180), failure = 2 * ((100 * sin) + (c * Math.Cos(phi * Math.PI / 180))) / (1 - sin);

        var state = soil.AtRest(new(100, 100, 100, 0), 0);
        double step = failure / e50 / 400, axial = 0;
        for (; state.Stress.Y - 100 < failure / 2; axial += step)
        {
            state = Triaxial(soil, state, step);
        }

        double secant = (state.Stress.Y - 100) / axial,
            unloading = (state.Stress.Y - Triaxial(soil, state, -20 * step).Stress.Y) / (20 * step);
        for (int more = 0; more < 100; more++)
        {
            state = Triaxial(soil, state, 50 * step);
        }

        var ring = soil.AtRest(new(20 * given.K0, 20, 20 * given.K0, 0), 20);
        while (ring.Stress.Y < 100)
        {
            ring = soil.Strained(ring, new(0, 0.5 / eoed, 0));
        }

        var next = soil.Strained(ring, new(0, 0.5 / eoed, 0));
        double tangent = (next.Stress.Y - ring.Stress.Y) / (0.5 / eoed);
        output.WriteLine($"E50 {secant / e50:F4} Eur {unloading / eur:F4} Eoed {tangent / eoed:F4} K0 "
            + $"{ring.Stress.X / ring.Stress.Y:F3}/{given.K0:F3} {soil.Returned}");
        Assert.Equal(e50, secant, 0.03 * e50);
        Assert.Equal(eur, unloading, 0.03 * eur);
        Assert.Equal(eoed, tangent, 0.03 * eoed);
        Assert.Equal(failure, state.Stress.Y - 100, 1e-3 * failure);
    }

    [Fact]
    public void HardeningSoil_Overconsolidated_FollowsTheHyperbolaOfItsE50()
    {
        var soil = new HardeningSoil(new(30_000, 30_000, 90_000, new(0, 30)) { OverconsolidationRatio = 5 });
        var state = new SoilState(new(100, 100, 100, 0), Preconsolidation: 1000);

        for (int step = 1; step <= 10; step++)
        {
            state = Triaxial(soil, state, 0.002);
            Assert.Equal(1 / ((1.1 / (60_000 * 0.002 * step)) + (0.9 / 200)), state.Stress.Y - 100, 0.1);
        }
    }

    [Fact]
    public void HardeningSoil_WithModuliThatNoCapCanGive_SaysWhatItReturns()
    {
        var soil = new HardeningSoil(new(30_000, 6_000, 90_000, new(0, 30)));

        Assert.InRange(soil.Returned.E50, 0, 0.9 * 30_000);
        Assert.Equal(6_000, soil.Returned.Eoed, 60.0);
    }

    [Fact]
    public void HardeningSoil_AtFourTimesTheStress_IsTwiceAsStiff()
    {
        var given = new HardeningParameters(30_000, 30_000, 90_000, new(0, 35));
        var soil = new HardeningSoil(given);
        var ring = soil.AtRest(new(100 * given.K0, 100, 100 * given.K0, 0), 100);

        // ∫dσ/Eoed from 100 to 400 kPa.
        for (int step = 0; step < 50; step++)
        {
            ring = soil.Strained(ring, new(0, 200.0 / 30_000 / 50, 0));
        }

        Assert.Equal(400, ring.Stress.Y, 4.0);
        Assert.Equal(given.K0, ring.Stress.X / ring.Stress.Y, 0.005);
    }

    [Fact]
    public void MohrCoulombSoil_FailingInTriaxial_DilatesAtItsAngle()
    {
        var soil = new MohrCoulombSoil(10_000, 0.3, new(0, 30, 10));
        var failed = new SoilState(new(100, 300, 100, 0));
        double sin = Math.Sin(10 * Math.PI / 180), lateral = -0.01 * (1 + sin) / (2 * (1 - sin));

        var stress = soil.Strained(failed, new(lateral, 0.01, 0, lateral)).Stress;

        Assert.Equal([100, 300, 100], [stress.X, stress.Y, stress.Z], (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void Strained_ByAnyStep_StaysWithinTheStrengthAndIsContinuous()
    {
        var strains =
            Gen.Select(Gen.Double[-0.01, 0.01], Gen.Double[-0.01, 0.01], Gen.Double[-0.02, 0.02], (x, y, shear) => new Strain(x, y, shear));
        foreach (var strength in new ShearStrength[] { new(0, 35, 5), new(20, 22) })
        {
            foreach (var soil in new Soil[] { new MohrCoulombSoil(30_000, 0.3, strength), new HardeningSoil(
                new(20_000, 16_000, 60_000, strength)) })
            {
                Gen.Select(Gen.Double[0, 300], strains, strains).Sample(
                    (vertical, first, second) =>
                    {
                        var from = soil.Strained(soil.AtRest(new(0.6 * vertical, vertical, 0.6 * vertical, 0), vertical), first);
                        Stress stress = soil.Strained(from, second).Stress,
                        near = soil.Strained(from, second with { X = second.X + 1e-8 }).Stress;
                        var principal = Principal.Of(stress);
                        Assert.InRange(principal.Minor, -1e-6, 1e5);
                        Assert.InRange(principal.Deviator, 0, strength.Deviator(principal.Minor) + 1e-3);
                        Assert.InRange(
                            Math.Abs(near.X - stress.X) + Math.Abs(near.Y - stress.Y) + Math.Abs(near.Shear - stress.Shear), 0, 0.02);
                    },
                    seed: "0N0XIzNsQ0O2",
                    iter: 3000,
                    threads: 1);
            }
        }
    }

    /// <summary>An axial step under a cell pressure of 100 kPa.</summary>
    private static SoilState Triaxial(Soil soil, SoilState from, double axial)
    {
        double low = -3 * Math.Abs(axial), high = -low;
        for (int halving = 0; halving < 40; halving++)
        {
            double lateral = (low + high) / 2;
            (low, high) = soil.Strained(from, new(lateral, axial, 0, lateral)).Stress.X < 100 ? (lateral, high) : (low, lateral);
        }

        return soil.Strained(from, new(low, axial, 0, low));
    }
}

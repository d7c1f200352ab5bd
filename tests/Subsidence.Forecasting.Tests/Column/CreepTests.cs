using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Column;

public class CreepTests
{
    private const string Law = "void_ratio: 1, compression_index: 0.4, recompression_index: 0.08, secondary_compression_index: 0.016";

    [Theory]
    [InlineData(1, "aquifer: main, ")]
    [InlineData(1.4, "aquifer: main, ")]
    [InlineData(1.4, "")]
    public void SteadyStress_CreepsWithTheLogarithmOfTime(double ratio, string drains)
    {
        var result = Forecast($$"""
            ground:
              layers: [{{Sand("upper", 20)}}, {{Clay("clay", 4, 100, $"{drains}compression: {{{Law}, overconsolidation_ratio: {ratio}}}")}}]
              aquifers: [{{Step(5, 5)}}]
            report_years: [0.1, 5, 50]
            """);

        // The soil behaves as if it had already crept for ratio^((Cc − Cr)/Cα) days.
        double Crept(double years) => 4 * 0.016 / 2 * Math.Log10(1 + (365.25 * years / Math.Pow(ratio, 20)));
        Assert.All(result.Subsidence.Years.Zip(result.Permanent.ValuesM), point => Close.To(Crept(point.First), point.Second, Tolerance));
        Close.To(Crept(150) - Crept(50), result.StillToCome.ValuesM[^1], Tolerance);
    }

    [Fact]
    public void Consolidation_WithCreep_MatchesAnExplicitSolution()
    {
        var result = Forecast(Loaded("[0.5, 2, 10]"));

        Assert.All(result.Subsidence.ValuesM.Zip(Explicit([0.5, 2, 10])), pair => Close.To(pair.Second, pair.First, 0.005));
    }

    [Fact]
    public void Creep_DoesNotDependOnTheReportYears()
    {
        string everyMonth = $"[{string.Join(", ", Enumerable.Range(1, 120).Select(month => month / 12.0))}]";

        Close.To(Forecast(Loaded("[10]")).Subsidence.ValuesM[^1], Forecast(Loaded(everyMonth)).Subsidence.ValuesM[^1], Tolerance);
    }

    private static string Loaded(string years) => $$$"""
        ground:
          layers: [{{{Sand("upper", 10)}}}, {{{Clay("clay", 3, 2e-5, $"compression: {{{Law}, overconsolidation_ratio: 1.3}}")}}}]
          aquifers: [{name: main, water_depth: {years: [0], values_m: [0]}}]
          surface_loads: [{pressure_kpa: 100, start_year: 0, end_year: 0.25}]
        report_years: {{{years}}}
        """;

    /// <summary>The rate equations on even cells, stepped forward in effective stress: nothing is shared with the solver.</summary>
    private static IEnumerable<double> Explicit(double[] years)
    {
        const int Count = 30;
        const double Height = 3.0 / Count, Days = 0.02;
        double recoverable = 0.08 / 2 / Math.Log(10), viscous = 0.016 / 2 / Math.Log(10), virgin = 0.32 / 2 / Math.Log(10);
        double[] initial =
            [.. Enumerable.Range(0, Count).Select(cell => ((20 - WaterWeight) * 10) + ((19 - WaterWeight) * Height * (cell + 0.5)))];
        double[] stress = [.. initial], crept = new double[Count], excess = new double[Count];
        double day = 0, settled = 0;
        foreach (double year in years)
        {
            for (; day < (365.25 * year) - (Days / 2); day += Days)
            {
                double load = 100 * Math.Min(1, (day + (Days / 2)) / (0.25 * 365.25));
                for (int cell = 0; cell < Count; cell++)
                {
                    excess[cell] = initial[cell] + load - stress[cell];
                }

                for (int cell = 0; cell < Count; cell++)
                {
                    double outflow = (cell == 0 ? 2 * excess[0] : excess[cell] - excess[cell - 1])
                        + (cell == Count - 1 ? 0 : excess[cell] - excess[cell + 1]);
                    double strain = Days * 2e-5 / WaterWeight * outflow / (Height * Height);
                    double creep =
                        Days * viscous * Math.Exp(((virgin * Math.Log(stress[cell] / (1.3 * initial[cell]))) - crept[cell]) / viscous);
                    stress[cell] += stress[cell] * (strain - creep) / recoverable;
                    crept[cell] += creep;
                    settled += Height * strain;
                }
            }

            yield return settled;
        }
    }
}

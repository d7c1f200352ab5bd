using Google.Protobuf;
using Subsidence.Jobs;

namespace Subsidence.Dewatering.Tests;

/// <summary>Runs studies written inline, and holds every result to its water balance and to finite numbers.</summary>
internal static class Flows
{
    /// <summary>T = 200 m²/day and S = 0.001, under an impermeable clay.</summary>
    public const string Confined = """
        ground:
          water_table_depth_m: 1
          layers:
          - {name: clay, thickness_m: 30}
          - {name: sand, thickness_m: 10, horizontal_permeability_m_per_day: 20, specific_storage_per_m: 1e-4}

        """;

    /// <summary>20 m of water in sand of 10 m/day.</summary>
    public const string Unconfined = """
        ground:
          water_table_depth_m: 2
          layers:
          - {name: sand, thickness_m: 22, unit_weight_kn_per_m3: 19.80665, horizontal_permeability_m_per_day: 10, specific_yield: 0.2}

        """;

    public static SeepageResult Seep(string yaml) => Seep(Yaml.Parse<SeepageRequest>(yaml));

    public static SeepageResult Seep(SeepageRequest request) => Sound(SeepageJob.Create(request).RunInPlace<SeepageResult>());

    public static DewaterResult Dewater(string yaml)
    {
        var result = DewaterJob.Create(Yaml.Parse<DewaterRequest>(yaml)).RunInPlace<DewaterResult>();
        Sound(result.Staged.Seepage);
        Sound(result.AllAtOnce.Seepage);
        return result;
    }

    public static string Ring(double left, double right, double bottom, double top) => FormattableString.Invariant(
        $"[{{x_m: {left}, y_m: {bottom}}}, {{x_m: {right}, y_m: {bottom}}}, {{x_m: {right}, y_m: {top}}}, {{x_m: {left}, y_m: {top}}}]");

    /// <summary>Hantush's integral by the midpoint rule in ln y; with β = 0 it is Theis's.</summary>
    public static double WellIntegral(double u, double beta = 0)
    {
        const int Panels = 20000;
        double step = Math.Log(Math.Max(60, 2 * u) / u) / Panels;
        return step * Enumerable.Range(0, Panels).Select(panel => u * Math.Exp((panel + 0.5) * step))
            .Sum(y => Math.Exp(-y - (beta * beta / (4 * y))));
    }

    /// <summary>Drawdown in the confined sand.</summary>
    public static double Theis(double rate, double distance, double days, double beta = 0) =>
        days <= 0 ? 0 : rate / (4 * Math.PI * 200) * WellIntegral(distance * distance * 0.001 / (4 * 200 * days), beta);

    private static SeepageResult Sound(SeepageResult result)
    {
        Assert.InRange(result.Balance.Error, 0, 1e-4);
        Assert.DoesNotMatch("NaN|Infinity", JsonFormatter.Default.Format(result));
        return result;
    }
}

namespace Subsidence.EndToEnd.Tests.Support;

/// <summary>Made-up studies.</summary>
internal static class Studies
{
    /// <summary>Drained at last, the clay shortens by Ssk H Δh = 0.001 × 10 × 10.</summary>
    public const double ClaySubsidenceM = 0.1;

    /// <summary>Too many to be answered in place.</summary>
    public const int ManySamples = 100_000;

    /// <summary>Enough that a kill comes well before the end.</summary>
    public const int SamplesForSeconds = 400_000;

    public const string Clay = """
        ground:
          layers:
          - {name: upper, thickness_m: 30, unit_weight_kn_per_m3: 20, aquifer: main, incompressible: true}
          - name: clay
            thickness_m: 10
            unit_weight_kn_per_m3: 18
            vertical_permeability_m_per_day: 1e-5
            skeletal_storage: {elastic_per_m: 1e-3, inelastic_per_m: 1e-3, preconsolidation_margin_m: 0}
          - {name: lower, thickness_m: 5, unit_weight_kn_per_m3: 20, aquifer: main, incompressible: true}
          aquifers:
          - name: main
            water_depth: {years: [0, 1, 100], values_m: [5, 15, 15]}
        report_years: [2, 100]

        """;

    public const string Section = """
        k: 0.5
        section:
        - {distance_m: 0, subsidence_m: 0, bedrock_depth_m: 100}
        - {distance_m: 100, subsidence_m: 0, bedrock_depth_m: 100}
        - {distance_m: 200, subsidence_m: 0, bedrock_depth_m: 100}

        """;

    public static string Uncertain(int samples, string title = "Uncertain clay") => Clay + $$"""
        title: {{title}}
        uncertainty:
          samples: {{samples}}
          variables:
          - input: ground.layers[clay].vertical_permeability_m_per_day
            lognormal: {mean: 1e-5, standard_deviation: 5e-6}
        """;

    /// <summary>Runs for longer than any test.</summary>
    public static string Endless(string title) => Uncertain(1_000_000_000, title);

    /// <returns>The path of a new study file.</returns>
    public static string Write(this ScratchFolder folder, string study) => folder.Write($"study-{Guid.NewGuid():N}.yaml", study);

    public static Calculation Forecast(string study) => new() { Forecast = Yaml.Parse<ForecastRequest>(study) };
}

using Subsidence.Assessment;
using Subsidence.Files;
using Subsidence.Forecasting;
using Subsidence.Forecasting.Strain;
using Subsidence.Jobs;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Tests;

/// <summary>Reports of real results.</summary>
internal static class Samples
{
    public static T Example<T>(string name)
        where T : class, Google.Protobuf.IMessage<T>, new() => StudyFile.Read<T>(Path.Combine(Checkout.Root, "examples", name)).Request;

    public static Report Of(AssessRequest request, UnitSystem units = UnitSystem.Si) =>
        new(new() { Assess = request }, new() { Assess = AssessJob.Create(request).RunInPlace<AssessResult>() }, units);

    public static Report Of(ForecastRequest request, UnitSystem units = UnitSystem.Si) =>
        new(new() { Forecast = request }, new() { Forecast = ForecastJob.Create(request).RunInPlace<ForecastResult>() }, units);

    public static Report Of(StrainRequest request) =>
        new(new() { Strain = request }, new() { Strain = StrainJob.Create(request).RunInPlace<StrainResult>() });

    public static AssessRequest Plain()
    {
        var request = Example<AssessRequest>("plain/study.yaml");
        request.Uncertainty.Samples = 300;
        return request;
    }

    /// <summary>A bed that compacts 304.8 mm, one foot, under a fall of 10 m.</summary>
    public static ForecastRequest OneFoot(string name)
    {
        var request = Yaml.Parse<ForecastRequest>("""
            ground:
              layers:
              - {name: cover, thickness_m: 30.48, unit_weight_kn_per_m3: 19.6133, aquifer: main, incompressible: true}
              - {thickness_m: 30.48, unit_weight_kn_per_m3: 20, aquifer: main, skeletal_storage: {elastic_per_m: 1e-3, inelastic_per_m: 1e-3}}
              aquifers: [{name: main, water_depth: {years: [2000, 2010], values_m: [5, 15]}}]
            report_years: [2010]
            """);
        request.Title = request.Ground.Layers[1].Name = request.Ground.Layers[1].Description = name;
        return request;
    }
}

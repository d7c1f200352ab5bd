using Microsoft.Extensions.DependencyInjection;
using Subsidence.Client;
using Subsidence.V1;

using var services = new ServiceCollection().AddSubsidenceClient(new Uri(args[0])).BuildServiceProvider();
var clay = new Layer
{
    Name = "clay",
    ThicknessM = 10,
    UnitWeightKnPerM3 = 18,
    Aquifer = "main",
    SkeletalStorage = new() { ElasticPerM = 1e-3, InelasticPerM = 1e-3 },
};

// The head falls within the cover, so the whole clay feels all of it.
var cover = new Layer { Name = "cover", ThicknessM = 10, UnitWeightKnPerM3 = 18, Incompressible = true };
var aquifer = new Aquifer { Name = "main", WaterDepth = new() { Years = { 0, 1 }, ValuesM = { 0, 10 } } };
var forecast = new ForecastRequest { Ground = new() { Layers = { cover, clay }, Aquifers = { aquifer } }, ReportYears = { 1 } };

var result = await services.GetRequiredService<RunsClient>().CalculateAsync(new Calculation { Forecast = forecast });
Console.WriteLine(FormattableString.Invariant($"{result.Forecast.Subsidence.ValuesM[^1]:f3} m"));

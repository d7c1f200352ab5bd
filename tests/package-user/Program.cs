using Microsoft.Extensions.DependencyInjection;
using Subsidence.Client;

using var services = new ServiceCollection().AddSubsidenceClient(new Uri(args[0])).BuildServiceProvider();
await foreach (var run in services.GetRequiredService<RunsClient>().ListAsync())
{
    Console.WriteLine($"{run.Kind} {run.State}");
}

using Subsidence.Benchmarks;

// Each benchmark is a class in this project, named on the command line.
var benchmarks = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
if (benchmarks.Find(benchmark => args is [var name, ..] && benchmark.Name == name) is not { } chosen)
{
    Console.Error.WriteLine("Name a benchmark:");
    benchmarks.ForEach(benchmark => Console.Error.WriteLine($"  {benchmark.Name,-20} {benchmark.Purpose}"));
    return 2;
}

chosen.Run(args[1..]);
return 0;

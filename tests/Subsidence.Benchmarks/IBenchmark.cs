namespace Subsidence.Benchmarks;

/// <summary>A measurement that prints ratios taken side by side in one run.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Purpose { get; }

    void Run(string[] arguments);
}

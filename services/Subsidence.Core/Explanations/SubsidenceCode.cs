namespace Subsidence.Core.Explanations;

/// <summary>Iran's code for construction in subsidence areas.</summary>
public static class SubsidenceCode
{
    public const string Name = "BHRC-02-104-00";

    /// <summary>A citation such as "BHRC-02-104-00 4-6-3".</summary>
    public static string Clause(string number) => $"{Name} {number}";
}

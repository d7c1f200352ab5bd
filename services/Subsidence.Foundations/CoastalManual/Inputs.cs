using System.Diagnostics.CodeAnalysis;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Foundations.CoastalManual;

/// <summary>Small helpers for reading requests.</summary>
internal static class Inputs
{
    /// <summary>An optional field: null where it is absent.</summary>
    public static double? Given(bool isGiven, double value) => isGiven ? value : null;

    /// <summary>Sets an optional field only where there is a value.</summary>
    public static void Set(double? value, Action<double> set)
    {
        if (value is double known)
        {
            set(known);
        }
    }

    public static void Require(this Faults faults, bool holds, string path, string description)
    {
        if (!holds)
        {
            faults.Add(path, description);
        }
    }

    /// <summary>Refuses a request for a fault that only the calculation can show.</summary>
    [DoesNotReturn]
    public static void Refuse(string path, string description) =>
        throw new InvalidInputException([new Fault { Path = path, Description = description }]);
}

namespace Subsidence.V1;

/// <summary>A request was refused. It carries every fault that was found, not only the first.</summary>
public sealed class InvalidInputException(IReadOnlyList<Fault> faults)
    : Exception(string.Join('\n', faults.Select(fault => fault.Path.Length == 0 ? fault.Description : $"{fault.Path}: {fault.Description}")))
{
    /// <summary>A refusal with one fault.</summary>
    public InvalidInputException(string path, string description)
        : this([new Fault { Path = path, Description = description }])
    {
    }

    /// <summary>What is wrong, field by field.</summary>
    public IReadOnlyList<Fault> Faults { get; } = faults;
}

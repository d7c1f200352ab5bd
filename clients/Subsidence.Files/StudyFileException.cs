namespace Subsidence.Files;

/// <summary>A study could not be read. It carries every fault that was found, not only the first.</summary>
public sealed class StudyFileException(IReadOnlyList<FileFault> faults) : Exception(string.Join('\n', faults))
{
    public IReadOnlyList<FileFault> Faults { get; } = faults;

    /// <summary>How far each data file had been understood.</summary>
    public IReadOnlyList<FileAccount> Files { get; init; } = [];
}

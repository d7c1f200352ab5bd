namespace Subsidence.Files;

/// <summary>A line of a file, from 1; 0 is the file as a whole.</summary>
internal readonly record struct Place(string File, int Line)
{
    /// <summary>Gives up on this file or setting. The binder catches it and reads on.</summary>
    /// <param name="sentence">The cause, and what settles it.</param>
    public StudyFileException Refuse(string sentence) => new([new FileFault(File, Line, "", sentence)]);

    /// <summary>The path of a file that this one names. Either slash serves, so that a study moves between systems.</summary>
    public string Beside(string named) =>
        Path.Combine(Path.GetDirectoryName(File) ?? "", named.Replace('\\', '/').Replace('/', Path.DirectorySeparatorChar));

    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}

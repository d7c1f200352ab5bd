using System.Text;
using Google.Protobuf;

namespace Subsidence.Files.Tests;

/// <summary>A scratch folder of made-up files.</summary>
public sealed class Folder : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public string Root => _scratch.Path;

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        string path = _scratch.PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public Study<T> Read<T>(string yaml)
        where T : IMessage, new() => StudyFile.Read<T>(Write("study.yaml", yaml));

    /// <summary>The faults as printed, one a line, without the folder's path.</summary>
    public string Refusal(Action read) => Assert.Throws<StudyFileException>(read).Message.Replace(Root + Path.DirectorySeparatorChar, "");

    public string Refusal<T>(string yaml)
        where T : IMessage, new() => Refusal(() => Read<T>(yaml));

    public Study<Aquifer> Heads(string table, string settings = "")
    {
        Write("t.csv", table);
        return Read<Aquifer>($"name: main\nwater_depth: {{file: t.csv, {settings}}}");
    }

    public Study<Observation> Movement(string table, string settings = "")
    {
        Write("t.csv", table);
        return Read<Observation>($"subsidence: {{file: t.csv, {settings}}}");
    }

    public void Dispose() => _scratch.Dispose();
}

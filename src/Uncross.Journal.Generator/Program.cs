using Google.Protobuf.Reflection;
using Uncross.Journal.Generator;
using Uncross.Market;

// The build of Uncross.Journal runs this program to write the C# that encodes and decodes commands and events.
if (args is not [var protoPath, var descriptorSetPath, var outputPath])
{
    Console.Error.WriteLine("usage: Uncross.Journal.Generator PROTO DESCRIPTOR-SET OUTPUT");
    return 2;
}

var proto = FileDescriptorSet.Parser.ParseFrom(File.ReadAllBytes(descriptorSetPath)).File.Single();
var schema = SchemaBinder.Bind(proto, typeof(Command).Assembly.GetTypes());
if (schema.Errors.Count > 0)
{
    foreach (var error in schema.Errors)
    {
        // MSBuild shows a line of this form as a build error in that file.
        Console.Error.WriteLine($"{protoPath} : error JOURNAL1: {error}");
    }

    return 1;
}

File.WriteAllText(outputPath, CodecEmitter.Emit(schema));
return 0;

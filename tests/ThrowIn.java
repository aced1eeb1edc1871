import com.sun.jdi.Bootstrap;
import com.sun.jdi.ObjectReference;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import java.util.List;

/**
 * Makes threads of a test's own instrument throw an OutOfMemoryError, as a debugger can. The arguments are the
 * debugger's port on loopback, and then the names of the threads.
 */
public class ThrowIn {
    public static void main(String[] arguments) throws Exception {
        var connector = Bootstrap.virtualMachineManager().attachingConnectors().stream()
                .filter(each -> each.name().equals("com.sun.jdi.SocketAttach"))
                .findFirst()
                .orElseThrow();
        var address = connector.defaultArguments();
        address.get("hostname").setValue("127.0.0.1");
        address.get("port").setValue(arguments[0]);
        VirtualMachine machine = connector.attach(address);
        // Every virtual machine keeps a few of these ready.
        ObjectReference error = machine.classesByName("java.lang.OutOfMemoryError")
                .get(0)
                .instances(1)
                .get(0);
        for (String name : List.of(arguments).subList(1, arguments.length)) {
            ThreadReference thread = machine.allThreads().stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("no thread is called " + name));
            thread.stop(error);
        }
    }
}

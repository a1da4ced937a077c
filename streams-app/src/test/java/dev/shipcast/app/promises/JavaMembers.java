package dev.shipcast.app.promises;

import com.tngtech.archunit.core.domain.JavaClass;
import dev.shipcast.app.support.MainClasses;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public classes outside the packages named internal, with their supertypes and public members. */
final class JavaMembers {
    private JavaMembers() {}

    static Stream<String> offered() {
        return publicClasses()
                .flatMap(type -> Stream.concat(shape(type), members(type)).map(line -> type.getName() + " " + line))
                .map(line -> line.replaceAll("dev\\.shipcast\\.|java\\.lang\\.(?=[A-Z])", ""));
    }

    static Stream<Class<?>> publicClasses() {
        return MainClasses.ALL.stream()
                .filter(type -> !isInternal(type.getName()))
                .<Class<?>>map(JavaClass::reflect)
                .filter(JavaMembers::isVisible);
    }

    private static boolean isInternal(String name) {
        return name.matches("dev\\.shipcast\\..*\\.internal\\..*");
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    /** A new abstract method breaks a program that implements the type, so they stand on one line. */
    private static Stream<String> shape(Class<?> type) {
        List<String> lines = new ArrayList<>(List.of(type.isInterface() ? "is an interface" : "is a class"));
        supertypes(type)
                .filter(parent -> parent != Object.class && isVisible(parent) && !isInternal(parent.getName()))
                .forEach(parent -> lines.add("is a " + parent.getName()));
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
            lines.add("can be extended by implementing "
                    + Arrays.stream(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .toList());
        }
        return lines.stream();
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.of(
                        Arrays.stream(type.getConstructors()).map(constructor -> "new" + parameters(constructor)),
                        Arrays.stream(type.getFields())
                                .filter(field -> isOurs(field)
                                        && !isInternal(field.getDeclaringClass().getName()))
                                .map(field -> field.getName() + typed(field, field.getGenericType())),
                        Arrays.stream(type.getMethods())
                                .filter(method -> !method.isSynthetic()
                                        && !isInternal(
                                                method.getDeclaringClass().getName())
                                        && !comesWithASupertype(type, method))
                                .map(method -> method.getName()
                                        + parameters(method)
                                        + typed(method, method.getGenericReturnType())))
                .flatMap(lines -> lines);
    }

    private static boolean isOurs(Member member) {
        return member.getDeclaringClass().getName().startsWith("dev.shipcast.");
    }

    private static boolean comesWithASupertype(Class<?> type, Method method) {
        return supertypes(type)
                .flatMap(parent -> Arrays.stream(parent.getMethods()))
                .anyMatch(other -> !isOurs(other)
                        && other.getName().equals(method.getName())
                        && other.getReturnType() == method.getReturnType()
                        && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
    }

    private static String typed(Member member, Type type) {
        return ": " + type.getTypeName() + (Modifier.isStatic(member.getModifiers()) ? ", static" : "");
    }

    private static String parameters(Executable member) {
        return "(" + names(member.getGenericParameterTypes()) + (member.isVarArgs() ? "..." : "") + ")"
                + (member.getExceptionTypes().length == 0 ? "" : " throws " + names(member.getGenericExceptionTypes()));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}

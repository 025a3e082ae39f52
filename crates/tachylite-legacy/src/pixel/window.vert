#version 430 compatibility

// Passes on a corner that is already in device coordinates, with the raster position's data.

// Where the pixel rectangle starts in the window, and its zoom.
layout(location = 1) in vec4 placement;
flat out vec4 tachylite_placement;

void main() {
    gl_Position = gl_Vertex;
    gl_FrontColor = gl_Color;
    gl_FrontSecondaryColor = gl_SecondaryColor;
    gl_FogFragCoord = gl_FogCoord;
    gl_TexCoord[0] = gl_MultiTexCoord0;
    gl_TexCoord[1] = gl_MultiTexCoord1;
    gl_TexCoord[2] = gl_MultiTexCoord2;
    gl_TexCoord[3] = gl_MultiTexCoord3;
    gl_TexCoord[4] = gl_MultiTexCoord4;
    gl_TexCoord[5] = gl_MultiTexCoord5;
    gl_TexCoord[6] = gl_MultiTexCoord6;
    gl_TexCoord[7] = gl_MultiTexCoord7;
    tachylite_placement = placement;
}
